using Lp.Engine.Checkpoints;

namespace Lp.Engine.Rounds;

/// <summary>Plays a decomposition's rounds until its bounds close, it reaches a verdict, or it is stopped; and reports each.</summary>
internal static class RoundDriver
{
    /// <summary>The method's answer on the original model, not yet verified.</summary>
    public static async Task<Solution> RunAsync(IRoundMethod method, Model model, SolveRun run, CancellationToken cancellation)
    {
        var bounds = new Bounds(model, run.Gap);
        Resume(bounds, run);
        var answer = await run.GuardAsync(stop => PlayAsync(method, bounds, run, stop), method.BestSoFar, TimeSpan.Zero, cancellation)
            .ConfigureAwait(false);
        if (answer.Status == SolveStatus.Cancelled)
            await SaveIfDueAsync(method, bounds, run).ConfigureAwait(false);
        else if (answer.Status != SolveStatus.Failed && run.Checkpoints is { } checkpoints)
            await checkpoints.SaveLastAsync(() => ProgressOf(method, bounds, run)).ConfigureAwait(false);
        return answer;
    }

    /// <summary>Loads and plays a method on a sample of the blocks, for at most some rounds, of which none is reported.</summary>
    public static async Task RehearseAsync(IRoundMethod method, Bounds bounds, int mostRounds, CancellationToken stop)
    {
        await method.LoadAsync(stop).ConfigureAwait(false);
        for (var round = 0; round < mostRounds && !bounds.Closed; round++)
        {
            if ((await method.PlayRoundAsync(bounds, stop).ConfigureAwait(false)).Verdict is not null)
                return;
        }
    }

    /// <summary>Takes over a checkpoint's bounds and tallies, and lets go of its pool, which the method has by now.</summary>
    private static void Resume(Bounds bounds, SolveRun run)
    {
        if (run.Checkpoints?.Resumed is not { } saved)
            return;

        (run.Rounds, run.Watch.Iterations, run.Checkpoints.Resumed) = (saved.Rounds, saved.Iterations, null);
        bounds.Raise(saved.Lower);
        bounds.Reduce(saved.Upper);
    }

    private static Task SaveIfDueAsync(IRoundMethod method, Bounds bounds, SolveRun run) =>
        run.Checkpoints?.SaveIfDueAsync(run.Rounds, () => ProgressOf(method, bounds, run)) ?? Task.CompletedTask;

    private static Progress? ProgressOf(IRoundMethod method, Bounds bounds, SolveRun run) =>
        method.Snapshot() is { } state ? new Progress(run.Rounds, run.Watch.Iterations, bounds.Lower, bounds.Upper, state) : null;

    private static async Task<Solution> PlayAsync(IRoundMethod method, Bounds bounds, SolveRun run, CancellationToken stop)
    {
        await method.LoadAsync(stop).ConfigureAwait(false);
        while (!bounds.Closed)
        {
            stop.ThrowIfCancellationRequested();
            using var span = run.Watch.BeginRound(run.Rounds + 1);
            var outcome = await method.PlayRoundAsync(bounds, stop).ConfigureAwait(false);
            var round = new RoundEvent
            {
                Round = ++run.Rounds,
                Objective = bounds.Objective,
                Bound = bounds.Bound,
                Added = outcome.Added,
                Iterations = run.Watch.Iterations,
                Workers = run.Crew.Count,
                Elapsed = run.Elapsed,
            };
            run.Watch.EndRound(round, span);

            // The save comes before the report, so that whoever sees a saved round reported can count on its bound.
            if (outcome.Verdict is null && !bounds.Closed)
                await SaveIfDueAsync(method, bounds, run).ConfigureAwait(false);
            run.Observer?.RoundEnded(round);
            if (outcome.Verdict is { } verdict)
                return verdict;
        }

        return method.BestSoFar(SolveStatus.Optimal);
    }
}
