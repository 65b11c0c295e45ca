using Lp.Engine.Benders;
using Lp.Engine.DantzigWolfe;
using Lp.Engine.Lagrangian;
using Lp.Engine.Pricing;
using Lp.Engine.Rounds;
using Lp.Engine.Verification;
using Lp.Workers;

namespace Lp.Engine;

/// <summary>One solve from start to end: check the options, choose a method, run it on the workers and verify its answer.</summary>
internal static class SolveEngine
{
    /// <summary>An algorithm stops itself at the time limit, and so can return its point. One that overruns by this is cancelled.</summary>
    private static readonly TimeSpan DirectGrace = TimeSpan.FromSeconds(2);

    /// <summary>Solves a problem. Cancellation, limits and lost workers become statuses. The workers stay the caller's.</summary>
    /// <exception cref="InputException">The options are wrong, or do not fit the problem.</exception>
    public static async Task<SolveResult> SolveAsync(
        Problem problem,
        SolveOptions options,
        IReadOnlyList<IWorker> workers,
        ISolveObserver? observer,
        CancellationToken cancellation,
        TimeProvider? clock = null)
    {
        var run = new SolveRun(options, workers, observer, clock ?? TimeProvider.System);
        OptionCheck.Validate(options, problem.Model);
        var model = problem.Model with { ColumnKinds = [] };

        if (problem.Scenarios is { } scenarios && options.Method == SolveMethod.Benders)
        {
            return new SolveResult
            {
                Solution = await BendersSolver.SolveAsync(model, scenarios, run, cancellation).ConfigureAwait(false),
                Method = SolveMethod.Benders,
                Blocks = scenarios.Count,
                Rounds = run.Rounds,
                Algorithm = run.Algorithm.Name,
                SolveTime = run.Elapsed,
            };
        }

        var choice = MethodChoice.For(problem, options.Method, observer);
        var claim = await ClaimAsync(model, choice, run, cancellation).ConfigureAwait(false);
        return new SolveResult
        {
            Solution = SolutionCheck.Verify(model, claim, run.Gap),
            Method = choice.Method,
            Blocks = choice.Layout?.Blocks.Count,
            Rounds = choice.Layout is null ? null : run.Rounds,
            Algorithm = run.Algorithm.Name,
            SolveTime = run.Elapsed,
        };
    }

    private static async Task<Solution> ClaimAsync(Model model, MethodChoice choice, SolveRun run, CancellationToken cancellation)
    {
        if (model.HasCrossedBounds())
            return new Solution { Status = SolveStatus.Infeasible, Message = "A lower bound is above its own upper bound." };
        if (run.Workers.Count == 0)
            return new Solution { Status = SolveStatus.Failed, Message = "There is no worker to solve on." };

        if (choice is { Method: SolveMethod.DantzigWolfe or SolveMethod.Lagrangian, Layout: { } layout })
        {
            var linked = new RowLinkedModel(model, layout);
            IRoundMethod method = choice.Method == SolveMethod.Lagrangian
                ? new LagrangianMethod(linked, run)
                : new DantzigWolfeMethod(linked, run);
            return await RoundDriver.RunAsync(method, model, run, cancellation).ConfigureAwait(false);
        }

        if (choice is { Method: SolveMethod.Benders, Layout: { } blocks })
            return await BendersSolver.SolveAsync(model, blocks, run, cancellation).ConfigureAwait(false);

        return await run.GuardAsync(
            stop => run.Workers[0].SolveAsync(model, run.Algorithm, run.TimeLeft, stop),
            status => new Solution { Status = status },
            DirectGrace,
            cancellation).ConfigureAwait(false);
    }
}
