using System.Text.Json;

namespace Lp.Engine.Tracing;

/// <summary>The lines of the journal other than pivots. <c>docs/journal.md</c> describes them.</summary>
internal static class JournalLines
{
    private const int Version = 1;

    public static void Start(this Journal journal, Problem problem, MethodChoice choice, string trace, int? resumedRounds) =>
        journal.Write("start", json =>
        {
            var (model, whole) = (problem.Model, problem.Equivalent);
            json.WriteString("format", "lp-trace");
            json.WriteNumber("version", Version);
            json.WriteString("model", model.Name);
            json.WriteString("sense", NameOf(model.Sense));
            json.WriteNumber("rows", whole?.RowCount ?? model.RowCount);
            json.WriteNumber("columns", whole?.ColumnCount ?? model.ColumnCount);
            json.WriteNumber("nonzeros", whole?.NonzeroCount ?? model.Matrix.NonzeroCount);
            json.Number("scenarios", problem.Scenarios?.Count);
            json.WriteString("method", NameOf(choice.Method));
            json.Number("blocks", choice.Blocks);
            json.WriteString("level", NameOf(journal.Level));
            json.WriteString("trace", trace);
            json.Number("resumedRounds", resumedRounds);
        });

    public static void Call(this Journal journal, CallSummary call) => journal.Write("call", json =>
    {
        json.WriteString("span", call.Span);
        json.WriteString("work", call.Work);
        json.WriteString("worker", call.Worker);
        json.Number("round", call.Round);
        json.WriteNumber("start", call.Start.TotalSeconds);
        json.WriteNumber("end", call.End.TotalSeconds);
        json.Number("blocks", call.Blocks);
        json.WriteNumber("pivots", call.Pivots);
        json.WriteNumber("sent", call.Bytes.Sent);
        json.WriteNumber("received", call.Bytes.Received);
        json.WriteString("outcome", call.Outcome);
    });

    public static void Round(this Journal journal, RoundEvent round, string span) => journal.Write("round", json =>
    {
        json.WriteString("span", span);
        json.WriteNumber("round", round.Round);
        json.WriteNumber("time", round.Elapsed.TotalSeconds);
        json.Number("objective", round.Objective);
        json.Number("bound", round.Bound);
        json.WriteNumber("added", round.Added);
        json.WriteNumber("iterations", round.Iterations);
        json.WriteNumber("workers", round.Workers);
    });

    public static void End(this Journal journal, SolveResult result)
    {
        for (var block = 0; block < journal.Blocks.All.Length; block++)
        {
            if (journal.Blocks.All[block] is { Solves: > 0 } total)
                journal.Block(block, total.Solves, total.Pivots, total.Seconds);
        }

        journal.Write("end", json =>
        {
            var solution = result.Solution;
            json.WriteNumber("time", result.SolveTime.TotalSeconds);
            json.WriteString("status", NameOf(solution.Status));
            json.Number("objective", solution.Objective);
            json.Number("bound", solution.Bound);
            json.WriteString("method", NameOf(result.Method));
            json.WriteString("algorithm", result.Algorithm);
            json.Number("rounds", result.Rounds);
            json.WriteNumber("iterations", solution.Iterations);
            json.WriteString("message", solution.Message);
            json.WriteStartObject("check");
            json.Number("primal", solution.Check?.Primal);
            json.Number("dual", solution.Check?.Dual);
            json.Number("gap", solution.Check?.Gap);
            json.WriteBoolean("searched", solution.Check is { IsSearched: true });
            json.WriteEndObject();
        });
    }

    /// <summary>Writes a number, or null for one that is absent or not finite.</summary>
    public static void Number(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            json.WriteNumber(name, number);
        else
            json.WriteNull(name);
    }

    /// <summary>A choice as the command line spells it, such as <c>dantzig-wolfe</c>.</summary>
    public static string NameOf(Enum choice) => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    private static void Block(this Journal journal, int block, long solves, long pivots, double seconds) => journal.Write("block", json =>
    {
        json.WriteNumber("block", block);
        json.WriteNumber("solves", solves);
        json.WriteNumber("pivots", pivots);
        json.WriteNumber("seconds", Math.Round(seconds, 7));
    });
}

/// <summary>A call to a worker that has ended.</summary>
internal sealed record CallSummary(
    string Span, string Work, string Worker, int? Round, TimeSpan Start, TimeSpan End, int? Blocks, long Pivots, string Outcome)
{
    public (long Sent, long Received) Bytes { get; init; }
}
