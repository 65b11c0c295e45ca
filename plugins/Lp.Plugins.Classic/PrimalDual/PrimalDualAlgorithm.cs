namespace Lp.Plugins.Classic;

/// <summary>The four primal-dual methods of Arenales's chapters II and IV.</summary>
public sealed class PrimalDualAlgorithm : ClassicAlgorithm
{
    private static readonly AlgorithmOption<string> Variant = AlgorithmOption.Choice(
        "variant",
        "1: Dantzig, Ford and Fulkerson; 2: shrinks a feasible pair's gap; 3: no artificials; 4: minimises the lack of complementarity.",
        "1",
        ["1", "2", "3", "4"]);

    /// <inheritdoc/>
    public override string Name => "primal-dual";

    /// <inheritdoc/>
    public override string Description => "Primal-dual simplex methods, in which a feasible dual point guides the pivots.";

    /// <inheritdoc/>
    public override IReadOnlyList<AlgorithmOption> Options => [Variant];

    private protected override Solution Solve(Model model, IReadOnlyDictionary<string, string> options, Run run) =>
        new PrimalDualSolver(model, Enum.Parse<PrimalDualVariant>(Variant.Read(options)), run).Solve();
}
