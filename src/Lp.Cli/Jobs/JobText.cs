using System.Text.Json.Nodes;
using Lp.Client;

namespace Lp.Cli;

/// <summary>A job as a row of a table, or as a line of JSON.</summary>
internal static class JobText
{
    public static string Heading => Columns("id", "state", "submitted (UTC)", "objective", "bound", "seconds", "model");

    /// <summary>A finished job shows its status in place of its state.</summary>
    public static string Row(JobInfo job) => Terminal.Printable(Columns(
        job.Id,
        job.Status is { } status ? Names.Of(status) : Names.Of(job.State),
        $"{job.SubmitTime:yyyy-MM-dd HH:mm:ss}",
        Number(job.Objective),
        Number(job.Bound),
        $"{job.SolveTime.TotalSeconds:F1}",
        job.Name.ReplaceLineEndings(" ")));

    public static string IdJson(string id) => new JsonObject { ["id"] = id }.ToJsonString();

    public static string Json(JobInfo job) => new JsonObject
    {
        ["id"] = job.Id,
        ["model"] = job.Name,
        ["state"] = Names.Of(job.State),
        ["status"] = job.Status is { } status ? Names.Of(status) : null,
        ["objective"] = JsonLine.Finite(job.Objective),
        ["bound"] = JsonLine.Finite(job.Bound),
        ["rounds"] = job.Rounds,
        ["seconds"] = new JsonObject { ["solve"] = JsonLine.Seconds(job.SolveTime) },
        ["submitted"] = job.SubmitTime?.UtcDateTime,
        ["finished"] = job.FinishTime?.UtcDateTime,
        ["attempts"] = job.Attempts,
        ["coordinator"] = job.Coordinator,
        ["cancelRequested"] = job.CancelRequested,
        ["message"] = job.Message,
    }.ToJsonString();

    private static string Number(double? value) => value is { } known ? $"{known + 0.0:G10}" : "-";

    private static string Columns(string id, string state, string time, string objective, string bound, string seconds, string model) =>
        $"{id,-32}  {state,-10}  {time,-19}  {objective,16}  {bound,16}  {seconds,8}  {model}";
}
