namespace Lp.Engine.Benders;

/// <summary>Where the point of a round came from.</summary>
internal enum TrialKind
{
    /// <summary>A start or an in-out step, of which nothing is foretold.</summary>
    Guess,

    /// <summary>A projection on a level set.</summary>
    Level,

    /// <summary>The master's optimum.</summary>
    Optimum,

    /// <summary>The master's ray.</summary>
    Direction,
}

/// <summary>The first-stage point or direction that the blocks are asked about in a round.</summary>
internal sealed record Trial(TrialKind Kind, double[] Point)
{
    private const double Rounding = 1e-12;

    public bool IsDirection => Kind == TrialKind.Direction;

    /// <summary>Whether another trial asks the same, so that the cuts in between did not move the master.</summary>
    public bool Repeats(Trial? other) => other?.IsDirection == IsDirection
        && Point.Zip(other.Point).All(pair => Math.Abs(pair.First - pair.Second) <= Rounding * (1 + Math.Abs(pair.First)));
}
