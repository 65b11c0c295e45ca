using Lp.Engine.Rounds;
using Lp.Engine.Verification;
using Lp.Plugins;
using Lp.Workers;

namespace Lp.Engine.Analyses;

/// <summary>
/// Answers a solve's <see cref="SolveOptions.Analysis"/>, once the model has its checked answer. A worker makes any pivots.
/// </summary>
internal sealed class AnalysisRun(Model model, Solution answer, string? algorithm, SolveRun run, CancellationToken cancellation)
{
    /// <summary>The plugin that analyses, unless the user's algorithm can.</summary>
    private const string DefaultAnalyzer = "dual";

    /// <exception cref="InputException">The model is not linear and continuous, or the question does not fit it.</exception>
    public static void Check(Problem problem, SolveOptions options)
    {
        if (options.Analysis is not { } request)
            return;
        problem.Model.CheckLinear("An analysis");
        if (problem.Model.HasIntegers && !options.Relax)
            throw new InputException("An analysis takes no integer columns. Use --relax (SolveOptions.Relax) to analyse the relaxation.");
        request.CheckFits(problem);
    }

    /// <summary>The answer, which may have become a basic one, and the analysis if it applies and was finished.</summary>
    public static async Task<Analyzed> RunAsync(
        Problem problem, Solution answer, AnalysisRequest request, string? algorithm, SolveRun run, CancellationToken cancellation)
    {
        if (answer.Status is not (SolveStatus.Optimal or SolveStatus.Infeasible or SolveStatus.Unbounded))
            return new(answer, null);

        var model = problem.Whole(withNames: true).Model.Relaxed();
        return await new AnalysisRun(model, answer, algorithm, run, cancellation).AnswerAsync(request).ConfigureAwait(false);
    }

    private Task<Analyzed> AnswerAsync(AnalysisRequest request) => request switch
    {
        ParametricRequest parametric => ParametricCheck.VerifyAsync(model, parametric, OnWorkerAsync(request)),
        ConflictRequest => FindConflictAsync(request),
        DualRequest => Task.FromResult(new Analyzed(answer, new DualResult(model.ToDual()))),
        VerticesRequest => Task.FromResult(ListVertices()),
        _ => OnWorkerAsync(request),
    };

    private Analyzed ListVertices() =>
        VertexEnumeration.Run(model, () => cancellation.IsCancellationRequested || run.TimeLeft == TimeSpan.Zero) is { } vertices
            ? new(answer, vertices)
            : new(answer with { Status = cancellation.IsCancellationRequested ? SolveStatus.Cancelled : SolveStatus.Limit }, null);

    private async Task<Analyzed> FindConflictAsync(AnalysisRequest request) => answer.Status == SolveStatus.Infeasible
        ? ConflictCheck.Verify(model, await OnWorkerAsync(request).ConfigureAwait(false))
        : new(answer, new ConflictResult());

    private async Task<Analyzed> OnWorkerAsync(AnalysisRequest request)
    {
        var name = algorithm is { } own && run.Crew.Offers(own, AlgorithmCapabilities.Analyses) ? own : DefaultAnalyzer;
        var analyzer = new AlgorithmChoice(name, ImmutableDictionary<string, string>.Empty);
        AnalysisResult? result = null;
        async Task<Solution> AskAsync(CancellationToken stop)
        {
            var errand = new Errand(run.Crew, name, "the analysis");
            (var claim, result) = await errand
                .RunAsync(worker => worker.AnalyzeAsync(model, answer, request, analyzer, run.TimeLeft, stop), stop).ConfigureAwait(false);
            return SolutionCheck.Verify(model, claim, run.Gap);
        }

        var solution = await run.GuardAsync(AskAsync, status => answer with { Status = status }, SolveRun.Grace, cancellation)
            .ConfigureAwait(false);
        return new(solution, solution.Status == SolveStatus.Failed ? null : result);
    }
}
