using System.Diagnostics;

namespace Lp.Plugins.Classic;

/// <summary>
/// Solves problems made from the user's model, within what is left of the run's limits. The method is that of the dissertation's
/// appendix: the primal simplex with bounded variables and Dantzig's rule.
/// </summary>
internal sealed class RelatedSolver(Run run)
{
    private readonly long _start = Stopwatch.GetTimestamp();

    /// <summary>If the run is watched, the translator must report each iteration to it, in the user's model's terms.</summary>
    public Solution Solve(Model related, PrimalStart start, IPivotObserver? translator)
    {
        var before = run.Iterations;
        var inner = new Run(run.Context with
        {
            Start = null,
            Observer = run.IsWatched ? translator : null,
            IterationLimit = run.Context.IterationLimit - before,
            TimeLimit = run.Context.TimeLimit - Stopwatch.GetElapsedTime(_start),
        });
        var answer = RevisedSimplex.Solve(related, new RevisedSettings(RevisedPricing.Dantzig, start), inner);
        while (run.Iterations < before + inner.Iterations)
            run.Pivoted(default);
        return answer;
    }
}
