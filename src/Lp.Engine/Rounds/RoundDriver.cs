namespace Lp.Engine.Rounds;

/// <summary>Plays a decomposition's rounds until its bounds close, it reaches a verdict, or it is stopped; and reports each.</summary>
internal static class RoundDriver
{
    /// <summary>The method's answer on the original model, not yet verified.</summary>
    public static async Task<Solution> RunAsync(IRoundMethod method, Model model, SolveRun run, CancellationToken cancellation)
    {
        var bounds = new Bounds(model, run.Gap);
        var answer = await run.GuardAsync(stop => PlayAsync(method, bounds, run, stop), method.BestSoFar, TimeSpan.Zero, cancellation)
            .ConfigureAwait(false);
        return answer with { Iterations = run.Iterations };
    }

    private static async Task<Solution> PlayAsync(IRoundMethod method, Bounds bounds, SolveRun run, CancellationToken stop)
    {
        await method.LoadAsync(stop).ConfigureAwait(false);
        while (!bounds.Closed)
        {
            stop.ThrowIfCancellationRequested();
            var outcome = await method.PlayRoundAsync(bounds, stop).ConfigureAwait(false);
            run.Rounds++;
            run.Observer?.RoundEnded(new RoundEvent
            {
                Round = run.Rounds,
                Objective = bounds.Objective,
                Bound = bounds.Bound,
                Added = outcome.Added,
                Iterations = run.Iterations,
                Elapsed = run.Elapsed,
            });
            if (outcome.Verdict is { } verdict)
                return verdict;
        }

        return method.BestSoFar(SolveStatus.Optimal);
    }
}
