using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Lp.Cli.Tests;

/// <summary>Real processes that export to a receiver on loopback. No export is hurried, so what arrives shows the flush at exit.</summary>
public sealed class TelemetryTests : IDisposable
{
    private static readonly string[] Decompose = [Files.Example, "--dec", Files.ExampleBlocks, "--method", "dantzig-wolfe", "--json"];

    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task One_trace_runs_from_the_client_through_the_coordinator_to_two_workers()
    {
        using var receiver = new OtlpReceiver();
        var (exporting, token, trace) = (Brief(receiver.Environment()), $"{Guid.NewGuid():N}", _files.PathOf("trace.jsonl"));
        string[] work = ["worker", "--listen", "http://127.0.0.1:0", "--threads", "1"];
        using Child first = Child.StartLpf(exporting, work), second = Child.StartLpf(exporting, work);
        using var coordinator = Child.StartLpf(
            new Dictionary<string, string?>(exporting) { ["LPF_METRICS_TOKEN"] = token, ["Logging__Console__FormatterName"] = "json" },
            "coordinator", "--listen", "http://127.0.0.1:0", "--metrics-listen", "http://127.0.0.1:0", "--data", _files.PathOf("data"),
            "--worker", await first.AddressAsync(), "--worker", await second.AddressAsync());
        var server = await coordinator.AddressAsync();
        var metrics = JsonElement.Parse("{" + await coordinator.ErrorLineAsync("{"))
            .GetProperty("State").GetProperty("Address").GetString();

        // A job starts without a worker that is slow to answer, as one is at its first call on a busy machine.
        var submitted = await Child.LpfAsync(Brief([]), ["submit", .. Decompose[..^1], "--trace-level", "rounds", "--server", server]);
        var id = submitted.Exited(0).Output.Trim();
        var waited = await Child.LpfAsync(Brief([]), "jobs", "result", id, "--wait", "--json", "--trace", trace, "--server", server);
        Assert.Equal((0, Count(waited, "rounds")), (Lines(trace, "pivot").Count, Lines(trace, "round").Count));
        var solved = await Child.LpfAsync(exporting, ["solve", .. Decompose, "--server", server, "--trace", trace, "--export-pivots"]);
        await CheckScrapesAsync(new(metrics!), token);
        await Task.WhenAll(new[] { coordinator, first, second }.Select(StopAsync));

        var spans = ConnectedTrace(receiver);
        Assert.Equal(["solve", "job", "POST", "lpf"], Ancestors(spans, spans.First(span => span.Name == "round")));
        Assert.Contains(spans, span => span is { Service: "lpf-coordinator", Name: "queue" });
        Assert.Equal(Count(solved, "rounds"), spans.Count(span => span.Name == "round"));
        Assert.Equal(Count(solved, "rounds"), Lines(trace, "round").Count);
        Assert.Equal(Count(solved, "iterations"), Lines(trace, "pivot").Count);

        var pivots = receiver.Logs.FindAll(log => log.Body == "pivot");
        Assert.Equal(Lines(trace, "pivot").Select(line => line.GetProperty("span").GetString()), pivots.Select(pivot => pivot.Span));
        Assert.All(pivots, pivot => Assert.Contains(spans, span => (span.Trace, span.Id) == (pivot.Trace, pivot.Span)));
        Assert.Contains("lp.step", pivots[0].Keys);
        Assert.Contains($"Exported {pivots.Count} pivots, and dropped none.", solved.Errors);
        Assert.Contains(
            receiver.Logs, log => log.Service == "lpf-coordinator" && log.Trace == spans[0].Trace && log.Keys.Contains("Status"));
        Assert.Superset(new HashSet<string> { "lpf-coordinator lp.jobs.queued", "lpf-worker lp.worker.jobs" }, receiver.Metrics);
    }

    [Fact]
    public async Task A_solve_and_its_worker_processes_export_before_they_end_and_dropped_pivots_are_counted()
    {
        using var receiver = new OtlpReceiver(refused: "/v1/logs");

        var solved = await Child.LpfAsync(Brief(receiver.Environment()), ["solve", .. Decompose, "--workers", "2", "--export-pivots"]);

        var pivots = Count(solved, "iterations");
        Assert.Contains($"warning: {pivots} of {pivots} pivots were dropped", solved.Errors);
        Assert.Equal(Count(solved, "rounds"), ConnectedTrace(receiver).Count(span => span.Name == "round"));
        Assert.Contains("lpf lp.pivots", receiver.Metrics);
    }

    [Fact]
    public async Task Pivots_are_not_exported_to_nowhere() =>
        Assert.Contains("OTEL_EXPORTER_OTLP_ENDPOINT", (await Child.LpfAsync("solve", Files.Example, "--export-pivots")).Exited(2).Errors);

    /// <summary>Halves the CPU time of a process that does little, by optimising none of its code.</summary>
    private static Dictionary<string, string?> Brief(Dictionary<string, string?> environment) =>
        new(environment) { ["DOTNET_TC_QuickJitForLoops"] = "1", ["DOTNET_TC_CallCounting"] = "0" };

    /// <summary>The spans of the command's trace, which must have no orphan, and calls served by two workers.</summary>
    private static List<ReceivedSpan> ConnectedTrace(OtlpReceiver receiver)
    {
        var root = Assert.Single(receiver.Spans, span => span.Name == "lpf solve");
        var spans = receiver.Spans.FindAll(span => span.Trace == root.Trace);
        Assert.All(spans.Where(span => span != root), span => Assert.Contains(spans, parent => parent.Id == span.Parent));
        var served = spans.Where(span => span.Service == "lpf-worker" && Ancestors(spans, span).Contains("round"));
        Assert.Equal(2, served.DistinctBy(span => span.Instance).Count());
        return spans;
    }

    /// <summary>The first word of each one's name, from the parent up.</summary>
    private static List<string> Ancestors(List<ReceivedSpan> spans, ReceivedSpan span) =>
        spans.Find(other => other.Id == span.Parent) is { } parent ? [parent.Name.Split(' ')[0], .. Ancestors(spans, parent)] : [];

    private static int Count(Outcome outcome, string field) => Assert.Single(outcome.Exited(0).Json).GetProperty(field).GetInt32();

    private static List<JsonElement> Lines(string path, string kind) =>
        [.. File.ReadLines(path).Select(line => JsonElement.Parse(line)).Where(line => line.GetProperty("kind").ValueEquals(kind))];

    private static async Task StopAsync(Child server)
    {
        await server.SignalAsync("TERM");
        (await server.FinishAsync()).Exited(0);
    }

    private static async Task CheckScrapesAsync(Uri address, string token)
    {
        using var scraper = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = address };
        async Task<HttpStatusCode> StatusAsync(string path) => (await scraper.GetAsync(path, Child.Token)).StatusCode;
        Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync("metrics"));
        scraper.DefaultRequestHeaders.Authorization = new("Bearer", token);
        Assert.Equal(HttpStatusCode.NotFound, await StatusAsync("lp.v1.JobService/ListJobs"));

        var page = await scraper.GetStringAsync("metrics", Child.Token);
        string Value(string name) => Regex.Match(page, $@"(?m)^{name}(?:{{.*}})? (\S+)").Groups[1].Value;
        Assert.Equal(("0", "2", "0"), (Value("lp_jobs_queued"), Value("lp_queue_wait_seconds_count"), Value("lp_workers_lost_total")));
        Assert.All(["lp_pivots_total", "lp_round_duration_seconds_count", "lp_workers_connected"], name => Assert.NotEmpty(Value(name)));
    }
}
