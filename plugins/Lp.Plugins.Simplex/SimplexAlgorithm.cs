using Lp.Simplex;

namespace Lp.Plugins.Simplex;

/// <summary>What the simplex plugins share: each is the toolkit with one of its methods.</summary>
public abstract class SimplexAlgorithm : IWarmAlgorithm, IAnalyzer
{
    private readonly SimplexMethod _method;

    private protected SimplexAlgorithm(SimplexMethod method) => _method = method;

    /// <inheritdoc/>
    public abstract string Name { get; }

    /// <inheritdoc/>
    public abstract string Description { get; }

    /// <inheritdoc/>
    public AlgorithmCapabilities Capabilities =>
        AlgorithmCapabilities.Duals | AlgorithmCapabilities.Certificates | AlgorithmCapabilities.Basis | AlgorithmCapabilities.PivotEvents;

    /// <inheritdoc/>
    public IReadOnlyList<AlgorithmOption> Options => SimplexOptions.All;

    /// <inheritdoc/>
    public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context) =>
        SimplexSolver.Solve(model, SimplexOptions.Read(_method, options, isWarm: context.Start is not null), context);

    /// <inheritdoc/>
    public ISession OpenSession(Model model, IReadOnlyDictionary<string, string> options) =>
        new SimplexSession(model, SimplexOptions.Read(_method, options, isWarm: true));

    /// <inheritdoc/>
    public Analyzed Analyze(Model model, Solution answer, AnalysisRequest request, SolveContext context) =>
        SimplexAnalyses.Analyze(model, answer, request, context);
}
