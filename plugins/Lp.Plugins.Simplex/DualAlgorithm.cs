using Lp.Simplex;

namespace Lp.Plugins.Simplex;

/// <summary>The <c>dual</c> plugin.</summary>
public sealed class DualAlgorithm() : SimplexAlgorithm(SimplexMethod.Dual)
{
    /// <inheritdoc/>
    public override string Name => "dual";

    /// <inheritdoc/>
    public override string Description => "Sparse dual simplex with steepest edge and the bound-flipping ratio test.";
}
