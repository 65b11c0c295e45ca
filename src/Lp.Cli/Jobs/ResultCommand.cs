using System.CommandLine;
using Lp.Client;

namespace Lp.Cli;

/// <summary><c>lpf jobs result</c>: reports a job as <c>lpf solve</c> reports a model.</summary>
internal sealed class ResultCommand : ClientCommand
{
    private readonly Argument<string> _id = JobId();
    private readonly Option<bool> _wait = Flags.Switch("--wait", "Wait for the job to finish.");
    private readonly Option<string?> _solution = SharedFlags.Solution();
    private readonly Option<string?> _basis = Flags.Text("--write-basis", "FILE", "Write a direct solve's final basis to this file.");
    private readonly Option<string?> _trace = Flags.Text("--trace", "FILE", "Write the journal of a job submitted with --trace-level.");
    private readonly Option<bool> _exportPivots = ExportedProgress.PivotsFlag();
    private readonly Option<bool> _json = SharedFlags.Json("the summary");

    public ResultCommand()
        : base("result", "Print a finished job's checked answer.", "lpf jobs result ID --wait --solution plan.json")
    {
        Add(_id);
        AddOptions(_wait, _solution, _basis, _trace, _exportPivots, _json);
    }

    protected override async Task<ExitCode> RunAsync(CoordinatorClient client, ParseResult parsed, CancellationToken cancellation)
    {
        var id = parsed.GetRequiredValue(_id);
        var request = new SolveRequest([], new())
        {
            Json = parsed.GetValue(_json),
            SolutionFile = parsed.GetValue(_solution),
            BasisFile = parsed.GetValue(_basis),
            TraceFile = parsed.GetValue(_trace),
            ExportsPivots = parsed.GetValue(_exportPivots),
        };
        request.Check();
        if (!parsed.GetValue(_wait) && await client.GetJobAsync(id, cancellation) is { State: not JobState.Finished } job)
            throw new InputException($"Job {id} is still {Names.Of(job.State)}. --wait waits for its result.");

        var answer = ServerVenue.AnswerOf(await client.GetResultAsync(id, cancellation));

        // The journal comes before the summary, as the other files do. If it fails, the summary is still worth having.
        var journal = request.TraceFile is not null || request.ExportsPivots
            ? FetchJournalAsync(client, id, request, cancellation)
            : Task.CompletedTask;
        await journal.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var code = SolveLoop.Report(request, answer);
        ConflictHint.Show(id, ServerOf(parsed), answer);
        await journal;
        return code;
    }

    private static async Task FetchJournalAsync(CoordinatorClient client, string id, SolveRequest request, CancellationToken cancellation)
    {
        ISolveObserver progress = new ProgressLines();
        using var trace = request.TraceFile is { } path ? new TraceFile(path, progress) : null;
        using var exported = ExportedProgress.Before(trace ?? progress, request.ExportsPivots);
        await client.GetJournalAsync(id, exported ?? trace ?? progress, cancellation);
        trace?.Finish();
    }
}
