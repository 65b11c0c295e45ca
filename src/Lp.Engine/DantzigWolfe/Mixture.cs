using Lp.Engine.Pricing;

namespace Lp.Engine.DantzigWolfe;

/// <summary>A point or ray of the master. It stays valid when the master's columns change, and is expanded only on demand.</summary>
/// <param name="Own">The values of the master's own columns.</param>
/// <param name="Weights">The generated columns with a weight other than zero.</param>
internal sealed record Mixture(double[] Own, (MasterColumn Column, double Weight)[] Weights)
{
    /// <summary>The value of each column of the original model.</summary>
    public ImmutableArray<double> Expand(RowLinkedModel model) =>
        model.Values(Own, Weights.SelectMany(used => used.Column.Terms(used.Weight)));
}
