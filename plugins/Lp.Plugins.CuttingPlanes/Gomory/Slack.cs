using Lp.Common;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>An affine function of the columns with whole coefficients. As a constraint, it may not be negative.</summary>
/// <param name="Terms">The coefficients, and the constant at the index <see cref="One"/>.</param>
/// <param name="IsWhole">Whether it has integer columns only, and so a whole value at every feasible point.</param>
internal sealed record Slack(WholeVector Terms, bool IsWhole)
{
    /// <summary>The index of the constant. A point has its denominator there, and a direction nothing.</summary>
    public const int One = -1;

    /// <summary>The column or logical that it bounds, numbered as in <see cref="PivotEvent"/>, or -1.</summary>
    public int Variable { get; init; } = -1;

    /// <summary>Its growth for a unit of that variable or of the objective: negative for an upper bound.</summary>
    public Rational Scale { get; init; } = 1;

    /// <summary>Whether it only holds a free column's place in the first basis, and so has no sign.</summary>
    public bool IsFree { get; init; }
}
