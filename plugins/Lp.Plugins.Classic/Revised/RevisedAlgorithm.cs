using Lp.Common;

namespace Lp.Plugins.Classic;

/// <summary>The revised primal simplex method with bounded variables, on the product form of the inverse (Campêlo 7).</summary>
public sealed class RevisedAlgorithm : ClassicAlgorithm, IWarmAlgorithm
{
    private static readonly AlgorithmOption<string> Pricing =
        AlgorithmOption.Choice("pricing", "How the entering variable is chosen.", "devex", ["devex", "dantzig", "bland"]);

    private static readonly AlgorithmOption<string> Start =
        AlgorithmOption.Choice("start", "How a feasible basis is found.", "extended-composite", PrimalStarts.Names);

    private static readonly AlgorithmOption<bool> Scaling = AlgorithmOption.Flag("scaling", "Scale the rows and columns.", true);

    /// <inheritdoc/>
    public override string Name => "revised";

    /// <inheritdoc/>
    public override string Description => "The revised primal simplex method, with the product form of the inverse.";

    /// <inheritdoc/>
    public override AlgorithmCapabilities Capabilities => base.Capabilities | AlgorithmCapabilities.Basis;

    /// <inheritdoc/>
    public override IReadOnlyList<AlgorithmOption> Options => [Pricing, Start, Scaling];

    /// <inheritdoc/>
    public ISession OpenSession(Model model, IReadOnlyDictionary<string, string> options)
    {
        CheckContinuous(model);
        _ = Read(options);
        return new RestartingSession(this, model, options, isWarm: true);
    }

    private protected override Solution Solve(Model model, IReadOnlyDictionary<string, string> options, Run run) =>
        RevisedSimplex.Solve(model, Read(options), run);

    private static RevisedSettings Read(IReadOnlyDictionary<string, string> options) => new(
        Enum.Parse<RevisedPricing>(Pricing.Read(options), ignoreCase: true),
        PrimalStarts.Named(Start.Read(options)),
        Scaling.Read(options));
}
