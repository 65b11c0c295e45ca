using Lp.Simplex;

namespace Lp.Plugins.Simplex;

/// <summary>What the simplex plugins share: their options, and the way from those to the toolkit's settings.</summary>
public abstract class SimplexAlgorithm : IWarmAlgorithm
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
    public IReadOnlyList<AlgorithmOption> Options { get; } =
    [
        new("pricing", "How candidates are weighed; auto is steepest edge, and Devex where that is cheaper.")
        {
            Choices = ["auto", "steepest-edge", "devex"],
        },
        new("scaling", "Whether rows and columns are scaled; on by default.") { Choices = ["on", "off"] },
    ];

    /// <inheritdoc/>
    public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context) =>
        SimplexSolver.Solve(model, Settings(options), context);

    /// <inheritdoc/>
    public ISession OpenSession(Model model, IReadOnlyDictionary<string, string> options) => new SimplexSession(model, Settings(options));

    private SimplexSettings Settings(IReadOnlyDictionary<string, string> options) => new()
    {
        Method = _method,
        Scaling = options.GetValueOrDefault("scaling") != "off",
        Pricing = options.GetValueOrDefault("pricing") switch
        {
            "steepest-edge" => EdgePricing.SteepestEdge,
            "devex" => EdgePricing.Devex,
            _ => EdgePricing.Automatic,
        },
    };
}
