using Lp.Plugins;

namespace Lp.Simplex;

/// <summary>The analyses that the simplex makes.</summary>
public static class SimplexAnalyses
{
    /// <inheritdoc cref="IAnalyzer.Analyze"/>
    public static Analyzed Analyze(Model model, Solution answer, AnalysisRequest request, SolveContext context) => request switch
    {
        RangingRequest => Ranging.Analyze(model, answer, context),
        ParametricRequest parametric => Parametric.ParametricAnalysis.Analyze(model, answer, parametric, context),
        ConflictRequest => ConflictAnalysis.Analyze(model, answer, context),
        _ => throw new InputException($"The simplex does not answer a {request.GetType().Name}."),
    };
}
