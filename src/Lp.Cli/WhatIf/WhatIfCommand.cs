using System.CommandLine;
using Lp.Client;
using Lp.Formats;

namespace Lp.Cli;

/// <summary><c>lpf analyze what-if</c>.</summary>
internal sealed class WhatIfCommand : CommandWithExample
{
    private readonly SourceFlags _source = new() { ChangesFiles = true };
    private readonly SolveFlags _solve = new();
    private readonly VenueFlags _venue = new();
    private readonly Option<bool> _json = new("--json") { Description = "Print the comparison as one line of JSON." };

    public WhatIfCommand()
        : base(
            "what-if", "Change a model, re-solve it warm, and compare the answers.", "lpf analyze what-if plan.lp --change \"cost x1 5\"")
    {
        _source.AddTo(this);
        _solve.AddTo(this);
        _venue.AddTo(this);
        Add(_json);
        SetAction(parsed => (int)Run(parsed));
    }

    private static async Task<(Outcome Before, Outcome After)> SolveHereAsync(
        Solver solver, Source source, SolveOptions options, Progress progress, CancellationToken cancellation)
    {
        var problem = await Task.Run(() => ProblemFile.Read(source.Files!, progress.Warned), cancellation).WaitAsync(cancellation);

        // A wrong name is found before the first solve.
        var changed = source.Changes.ApplyTo(problem);
        using var session = solver.OpenWhatIf(problem, options);
        var before = await session.SolveAsync(null, progress, cancellation);
        static Outcome Named(SolveResult result, Problem of) =>
            new(result, result.Generated is { } added ? [.. of.ColumnNames, .. added.ColumnNames] : of.ColumnNames);
        return (Named(before, problem), Named(await session.SolveAsync(source.Changes, progress, cancellation), changed));
    }

    private static async Task<(Outcome Before, Outcome After)> SolveThereAsync(
        CoordinatorClient client, Source source, SolveOptions options, Progress progress, CancellationToken cancellation)
    {
        try
        {
            var id = source.Job ?? await client.SubmitAsync(source.Files!, options, null, cancellation);
            progress.Noted($"The model before the changes is job {id}.");
            var before = await client.GetResultAsync(id, cancellation);
            var after = await client.SolveAsync(new ChangedJob(id) { Changes = source.Changes }, options, progress, cancellation);
            return (new(before.Result, before.ColumnNames), new(after.Result, after.ColumnNames));
        }
        catch (CoordinatorException error)
        {
            throw ServerVenue.FaultOf(error);
        }
    }

    private ExitCode Run(ParseResult parsed)
    {
        Terminal.ReserveOutput();
        var (source, options) = (_source.Read(parsed), _solve.Read(parsed));
        if (source.Changes.IsEmpty)
            throw new InputException("There is nothing to change. Give --change or --changes.");
        if (options.Trace != JournalLevel.None)
            throw new InputException("--trace-level needs --trace or --report of lpf solve.");
        new SolveRequest(source.Models, options, null, null, false).Check();

        using var interruption = new Interruption();
        using var venue = _venue.Open(parsed);
        Outcome before, after;
        try
        {
            using var progress = new Progress(interruption.Token);
            (before, after) = (venue switch
            {
                _ when source.Job is not null || venue is ServerVenue =>
                    SolveThereAsync(Source.ServerOf(venue).Client, source, options, progress, interruption.Token),
                InProcessVenue here => SolveHereAsync(here.Solver.GetAwaiter().GetResult(), source, options, progress, interruption.Token),
                _ => throw new InputException("A what-if runs in this process or with --server, and takes no --workers."),
            }).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (interruption.Token.IsCancellationRequested)
        {
            Terminal.Note("Cancelled before the changed model was solved.");
            return ExitCode.Stopped;
        }

        if (after.Result.Solution.Message is { } message)
            Terminal.Note(message);
        var comparison = new Comparison(before, after);
        Terminal.Results.WriteLine(parsed.GetValue(_json) ? comparison.ToJson() : comparison.ToTable());
        return after.Result.Solution.Status switch
        {
            SolveStatus.Failed => ExitCode.Failed,
            SolveStatus.Limit or SolveStatus.Cancelled => ExitCode.Stopped,
            _ => ExitCode.Success,
        };
    }
}
