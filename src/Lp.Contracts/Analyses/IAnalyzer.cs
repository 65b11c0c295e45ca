namespace Lp.Plugins;

/// <summary>
/// An algorithm that also makes the analyses that need pivots or a factorized basis: ranging, parametric analysis and conflicts. It is
/// asked when <see cref="SolveOptions.Algorithm"/> names it. For any other algorithm, the plugin <c>dual</c> makes them.
/// </summary>
public interface IAnalyzer : IAlgorithm
{
    /// <summary>Analyses a linear, continuous model that has been solved, by any method.</summary>
    /// <param name="model">The model.</param>
    /// <param name="answer">Its checked answer: optimal, infeasible or unbounded. It may lack a basis.</param>
    /// <param name="request">The question.</param>
    /// <param name="context">The limits, and where to report iterations.</param>
    /// <exception cref="InputException">The algorithm does not make this analysis.</exception>
    Analyzed Analyze(Model model, Solution answer, AnalysisRequest request, SolveContext context);
}
