using Lp.Simplex;

namespace Lp.Plugins.Simplex;

/// <summary>The <c>simplex</c> plugin, which solves a whole model when the user names no algorithm.</summary>
public sealed class AutomaticAlgorithm() : SimplexAlgorithm(SimplexMethod.Automatic)
{
    /// <inheritdoc/>
    public override string Name => "simplex";

    /// <inheritdoc/>
    public override string Description => "Chooses dual or primal from the model's shape, and races both when it has two threads.";
}
