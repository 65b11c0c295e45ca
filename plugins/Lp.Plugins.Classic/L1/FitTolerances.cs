namespace Lp.Plugins.Classic;

/// <summary>The thresholds of L1 fitting. Each is relative, so the data's units do not matter.</summary>
internal static class FitTolerances
{
    /// <summary>A difference below this share of its terms is what some dozens of roundings leave of zero.</summary>
    public const double Rounding = 1e-14;

    /// <summary>The same for what has passed through a solve with the basis or many updates.</summary>
    public const double Drift = 1e-13;

    /// <summary>Two rows or columns of a model are multiples if they agree this well, as those written with 13 digits do.</summary>
    public const double Proportion = 1e-12;

    /// <summary>
    /// A column that others give to this share of their terms depends on them. Its coefficient would otherwise be so large that rounding
    /// would spoil the residuals.
    /// </summary>
    public const double Dependence = 1e-11;

    /// <summary>A multiplier may pass its bound by this share of the point's weight, a thousandth of what the engine allows.</summary>
    public const double Optimality = 1e-9;

    /// <summary>It may also do so by this share of the terms that it is summed from, which a pairwise sum loses to rounding.</summary>
    public const double Summation = 1e-15;
}
