namespace Lp.Engine.Pricing;

/// <summary>A point or ray, as weights on generators. It stays valid when the master changes, and is expanded only on demand.</summary>
/// <param name="Own">The values of the master's own columns.</param>
/// <param name="Weights">The generators with a weight other than zero.</param>
internal sealed record Mixture(double[] Own, (Generator Generator, double Weight)[] Weights)
{
    /// <summary>The value of each column of the original model.</summary>
    public ImmutableArray<double> Expand(RowLinkedModel model) =>
        model.Values(Own, Weights.SelectMany(used => used.Generator.Terms(used.Weight)));
}
