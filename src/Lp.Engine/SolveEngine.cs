using Lp.Engine.Analyses;
using Lp.Engine.Benders;
using Lp.Engine.Checkpoints;
using Lp.Engine.Convex;
using Lp.Engine.DantzigWolfe;
using Lp.Engine.Generating;
using Lp.Engine.Lagrangian;
using Lp.Engine.Pricing;
using Lp.Engine.Rounds;
using Lp.Engine.Structure;
using Lp.Engine.Tracing;
using Lp.Engine.Verification;
using Lp.Workers;

namespace Lp.Engine;

/// <summary>One solve from start to end: check the options, choose a method, run it on the workers and verify its answer.</summary>
internal static class SolveEngine
{
    /// <summary>Solves a problem on a fixed list of workers, which stay the caller's.</summary>
    public static Task<SolveResult> SolveAsync(
        Problem problem, SolveOptions options, IReadOnlyList<IWorker> workers, ISolveObserver? observer, CancellationToken cancellation) =>
        SolveAsync(problem, options, new FixedFleet(workers), observer, cancellation);

    /// <summary>Solves a problem. Cancellation, limits and failures on workers become statuses. The fleet stays the caller's.</summary>
    /// <remarks>With checkpoints, a decomposition goes on from the newest that it can use, and saves more as they fall due.</remarks>
    /// <exception cref="InputException">The options are wrong, or do not fit the problem.</exception>
    public static async Task<SolveResult> SolveAsync(
        Problem problem,
        SolveOptions options,
        IFleet fleet,
        ISolveObserver? observer,
        CancellationToken cancellation,
        TimeProvider? clock = null,
        ICheckpoints? checkpoints = null)
    {
        using var watch = new SolveWatch(observer, options.Trace, clock ??= TimeProvider.System);
        var crew = new Crew(fleet, watch, clock);
        await using var dismissal = crew.ConfigureAwait(false);
        var isInteger = problem.Model is { IsLinear: true, HasIntegers: true } && !options.Relax;
        var run = new SolveRun(options, crew, watch, clock) { IsConvex = !problem.Model.IsLinear, IsInteger = isInteger };
        OptionCheck.Validate(options, problem.Model);
        var generation = GenerationRun.For(problem, options, run);
        AnalysisRun.Check(problem, options);

        run.Checkpoints = checkpoints is null || isInteger || generation is not null
            ? null
            : new Checkpointer(checkpoints, problem, observer);
        bool ShouldStop() => cancellation.IsCancellationRequested || run.TimeLeft == TimeSpan.Zero;
        if (AlgorithmLimits.Matter(problem, options))
            await fleet.Started.WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var choice = isInteger
            ? IntegerChoice.For(problem, options.Method, ShouldStop)
            : generation?.Choice ?? run.Checkpoints?.Resume(options.Method)
                ?? AlgorithmLimits.DirectFor(problem, options, fleet.View) ?? MethodChoice.For(problem, options.Method, ShouldStop);
        run.Method = choice.Method;
        watch.Begin(problem, choice, run.Checkpoints?.Resumed?.Rounds is > 0 and var resumed ? resumed : null);
        if (choice.Reason is { } reason)
            run.Observer?.Noted(reason);
        foreach (var misfit in run.Observer is null ? [] : StructureFit.Notes(problem, options.Method, choice.Method))
            run.Observer?.Noted(misfit);
        if (choice.Method == SolveMethod.Direct && SolvePlugins.SetsMasterApart(options))
            run.Observer?.Warned("The master's algorithm and options are not used, since the model is solved directly.");
        await fleet.Started.WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        var solution = await (
            run.IsConvex ? SolveConvexAsync(problem, options, run, cancellation)
            : generation is not null ? generation.SolveAsync(problem.Model.Relaxed(), cancellation)
            : isInteger ? SolveIntegerAsync(choice, problem.Start, run, cancellation)
            : SolveLinearAsync(choice, problem.Start, run, cancellation)).ConfigureAwait(false);
        solution = BoundCrossing.NameIn(solution, problem);
        AnalysisResult? analysis = null;
        if (options.Analysis is { } request)
            (solution, analysis) = await AnalysisRun.RunAsync(problem, solution, request, options.Algorithm, run, cancellation)
                .ConfigureAwait(false);
        solution = SolvePlugins.NameIn(solution, choice.Method, run) with { Iterations = watch.Iterations, Transcript = run.Transcript };
        if (solution.Check is { IsSearched: true })
            run.Observer?.Noted(IntegerCheck.Describe(solution));
        var result = new SolveResult
        {
            Solution = problem.Scenarios is { } all && !options.KeepScenarioSolutions ? FirstStageOf(solution, all) : solution,
            Method = choice.Method,
            Blocks = choice.Blocks,
            Rounds = choice.Blocks is null && generation is null ? null : run.Rounds,
            Generated = generation?.Parts,
            Algorithm = choice.Method == SolveMethod.Direct ? solution.Algorithm ?? run.DirectAlgorithm.Name
                : isInteger && !run.HasIntegerMaster ? run.IntegerAlgorithm.Name
                : run.Algorithm.Name,
            Analysis = analysis,
            SolveTime = run.Elapsed,
        };
        watch.End(result);
        return result;
    }

    private static async Task<Solution> SolveConvexAsync(
        Problem problem, SolveOptions options, SolveRun run, CancellationToken cancellation)
    {
        var model = options.Relax ? problem.Model.Relaxed() : problem.Model;
        var claim = await run.SolveDirectlyAsync(model, problem.Start, cancellation).ConfigureAwait(false);
        return ConvexCheck.Verify(model, claim, options.Gap ?? (model.HasIntegers ? IntegerCheck.UsualGap : SolutionCheck.Tolerance));
    }

    private static async Task<Solution> SolveLinearAsync(MethodChoice choice, Basis? start, SolveRun run, CancellationToken cancellation)
    {
        // Scenarios are never written out as one model, so Benders checks their answer itself.
        var model = choice.Problem.Model.Relaxed();
        if (choice.Problem.Scenarios is { } scenarios)
            return await BendersSolver.SolveAsync(model, scenarios, run, cancellation).ConfigureAwait(false);
        return SolutionCheck.Verify(model, await ClaimAsync(model, start, choice, run, cancellation).ConfigureAwait(false), run.Gap);
    }

    private static async Task<Solution> SolveIntegerAsync(MethodChoice choice, Basis? start, SolveRun run, CancellationToken cancellation)
    {
        var model = choice.Problem.Model;
        if (choice.Problem.Scenarios is { } scenarios)
            return await IntegerBenders.SolveAsync(model, scenarios, run, cancellation).ConfigureAwait(false);
        if (model.Relaxed() is var relaxed && relaxed.HasCrossedBounds())
            return SolutionCheck.Verify(relaxed, CrossedBounds());

        var claim = choice.Shape is not { } shape ? run.SolveDirectlyAsync(model, start, cancellation) : choice.Method switch
        {
            SolveMethod.Benders => IntegerBenders.SolveAsync(model, shape, run, cancellation),
            SolveMethod.Lagrangian => IntegerLagrangian.SolveAsync(model, shape, run, cancellation),
            _ => BranchAndPrice.SolveAsync(model, shape, run, cancellation),
        };
        return IntegerCheck.Verify(model, await claim.ConfigureAwait(false), run.Gap);
    }

    public static Solution CrossedBounds() => new() { Status = SolveStatus.Infeasible };

    private static Solution FirstStageOf(Solution solution, ScenarioSet scenarios) => solution with
    {
        Values = [.. solution.Values.Take(scenarios.FirstStageColumns)],
        Activities = [],
        Duals = [],
        ReducedCosts = [],
        Farkas = [],
        Ray = [],
        Basis = null,
    };

    private static async Task<Solution> ClaimAsync(
        Model model, Basis? start, MethodChoice choice, SolveRun run, CancellationToken cancellation)
    {
        if (model.HasCrossedBounds())
            return CrossedBounds();

        if (choice.Shape is { } shape)
        {
            var form = choice.Form ?? Reformulation.For(choice.Method, model, shape);
            run.Checkpoints?.Begin(choice.Method, shape.Layout, form);
            return form.Restore(await DecomposeAsync(choice.Method, form.Model, form.Layout, run, cancellation).ConfigureAwait(false));
        }

        return await run.SolveDirectlyAsync(model, start, cancellation).ConfigureAwait(false);
    }

    /// <summary>Runs a method on a layout that has only its kind of link.</summary>
    private static Task<Solution> DecomposeAsync(
        SolveMethod method, Model model, BlockLayout layout, SolveRun run, CancellationToken stop) =>
        method switch
        {
            SolveMethod.Benders => BendersSolver.SolveAsync(model, layout, run, stop),
            SolveMethod.Lagrangian => RoundDriver.RunAsync(
                new LagrangianMethod(new RowLinkedModel(model, layout), run, run.Saved<PricingState>()), model, run, stop),
            _ => RoundDriver.RunAsync(
                new DantzigWolfeMethod(new RowLinkedModel(model, layout), run, run.Saved<PricingState>()), model, run, stop),
        };
}
