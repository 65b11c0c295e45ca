using Lp.Simplex;

namespace Lp.Plugins.Simplex;

/// <summary>The <c>primal</c> plugin.</summary>
public sealed class PrimalAlgorithm() : SimplexAlgorithm(SimplexMethod.Primal)
{
    /// <inheritdoc/>
    public override string Name => "primal";

    /// <inheritdoc/>
    public override string Description => "Sparse primal simplex with steepest edge and a long-step phase 1.";
}
