using Lp.Engine.Verification;

namespace Lp;

/// <summary>How strict <see cref="SolutionChecker"/> is.</summary>
public sealed record CheckSettings
{
    /// <summary>The largest violation, relative to the largest term of its sum or to 1. The default, 1e-6, is that of a solve.</summary>
    public double Tolerance { get; init; } = SolutionCheck.Tolerance;

    /// <summary>The relative gap that an optimum may leave, or null for <see cref="Tolerance"/>.</summary>
    public double? Gap { get; init; }

    /// <summary>Whether to drop integrality, and check against the linear relaxation.</summary>
    public bool Relax { get; init; }

    /// <summary>Whether the solution's basis must also be optimal in rational arithmetic, with no tolerance.</summary>
    public bool Exact { get; init; }
}
