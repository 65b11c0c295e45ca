namespace Lp.Plugins.Classic;

/// <summary>What counts as zero in the scaled form.</summary>
/// <param name="Primal">How far a value may be beyond its bound.</param>
/// <param name="Dual">How far a reduced cost may be on the wrong side of zero.</param>
internal readonly record struct PairTolerances(double Primal, double Dual)
{
    /// <summary>
    /// The tolerances of each attempt, which goes on from the basis of the one before. The first leave room to choose large pivots.
    /// Tighter ones serve where unscaling magnifies a residual, and a looser one where values are so large that rounding exceeds it.
    /// </summary>
    public static ImmutableArray<PairTolerances> Attempts { get; } =
        [new(1e-8, 1e-8), new(1e-9, 1e-9), new(1e-11, 1e-11), new(1e-6, 1e-9), new(1e-13, 1e-13), new(1e-4, 1e-11)];

    /// <summary>A tableau entry below this is taken for zero. It is less than any rate that makes a variable a candidate.</summary>
    public double Entry => Dual / 10;
}
