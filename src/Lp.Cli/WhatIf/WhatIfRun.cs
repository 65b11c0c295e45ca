using Lp.Client;
using Lp.Engine.Reuse;
using Lp.Formats;

namespace Lp.Cli;

/// <summary>The two solves of a what-if, of which the second starts from what the first left.</summary>
internal sealed class WhatIfRun(Source source, SolveOptions options, ISolveObserver progress, CancellationToken cancellation)
{
    public Task<Comparison> CompareAsync(IVenue venue) => (source.Files, venue) switch
    {
        ({ } files, InProcessVenue here) => FromFilesAsync(files, problem => InSessionAsync(here, problem)),
        ({ } files, WorkerProcessVenue workers) => FromFilesAsync(files, problem => OnWorkersAsync(workers, problem)),
        _ => AsJobsAsync(Source.ServerOf(venue).Client),
    };

    private static Outcome OutcomeOf(SolveSummary summary, Problem problem) =>
        new(summary, summary.Result.Generated is { } added ? [.. problem.ColumnNames, .. added.ColumnNames] : problem.ColumnNames);

    private async Task<Comparison> FromFilesAsync(ProblemFiles files, Func<Problem, Task<(SolveResult Before, SolveResult After)>> solve)
    {
        var (problem, readTime) = await LocalVenue.ReadAsync(files, progress, cancellation);

        // A wrong name is found before the first solve.
        var changed = source.Changes.ApplyTo(problem);
        var (before, after) = await solve(problem);
        var name = Path.GetFileName(files.ModelPath);
        return new Comparison(OutcomeOf(new(name, before, readTime), problem), OutcomeOf(new(name, after, null), changed));
    }

    private async Task<(SolveResult Before, SolveResult After)> InSessionAsync(InProcessVenue venue, Problem problem)
    {
        using var session = (await venue.Solver).OpenWhatIf(problem, options);
        return (await session.SolveAsync(null, progress, cancellation), await session.SolveAsync(source.Changes, progress, cancellation));
    }

    private async Task<(SolveResult Before, SolveResult After)> OnWorkersAsync(WorkerProcessVenue venue, Problem problem)
    {
        var held = new HeldState(null);
        var before = await venue.SolveAsync(problem, options, held, progress, cancellation);
        var carried = CarryOver.Of(new ProblemEdit(problem, source.Changes), options, before.Solution.Basis, held.Last);
        progress.Noted(carried.Note);
        return (before, await venue.SolveAsync(carried.Problem, options, new HeldState(carried.Start), progress, cancellation));
    }

    private async Task<Comparison> AsJobsAsync(CoordinatorClient client)
    {
        try
        {
            var id = source.Job ?? await client.SubmitAsync(source.Files!, options, null, cancellation);
            progress.Noted($"The model before the changes is job {id}.");
            var before = await client.GetResultAsync(id, cancellation);
            var after = await client.SolveAsync(new ChangedJob(id) { Changes = source.Changes }, options, progress, cancellation);
            return new Comparison(
                new(ServerVenue.AnswerOf(before).Summary, before.ColumnNames), new(ServerVenue.AnswerOf(after).Summary, after.ColumnNames));
        }
        catch (CoordinatorException error)
        {
            throw ServerVenue.FaultOf(error);
        }
    }
}
