namespace Lp.Engine.Benders;

/// <summary>Where the point of a round came from.</summary>
internal enum TrialKind
{
    /// <summary>A guess, made before the master has any cut.</summary>
    Start,

    /// <summary>The master's optimum within the trust region.</summary>
    Boxed,

    /// <summary>The whole master's optimum.</summary>
    Whole,

    /// <summary>The whole master's ray.</summary>
    Direction,
}

/// <summary>What the blocks are asked about in a round.</summary>
/// <param name="Kind">Where it came from.</param>
/// <param name="Point">A first-stage point or direction.</param>
/// <param name="Master">The master's optimum that the point is part of, if it is.</param>
internal sealed record Trial(TrialKind Kind, double[] Point, Solution? Master = null)
{
    private const double Rounding = 1e-12;

    public bool IsDirection => Kind == TrialKind.Direction;

    /// <summary>Whether another trial asks the same, so that the cuts in between did not move the master.</summary>
    public bool Repeats(Trial? other) => other?.IsDirection == IsDirection
        && Point.Zip(other.Point).All(pair => Math.Abs(pair.First - pair.Second) <= Rounding * (1 + Math.Abs(pair.First)));
}
