namespace Lp;

/// <summary>How a solve ended.</summary>
public enum SolveStatus
{
    /// <summary>No answer could be proved.</summary>
    Failed = 0,

    /// <summary>The values are optimal, and the duals prove it.</summary>
    Optimal = 1,

    /// <summary>No point is feasible, and the Farkas multipliers prove it.</summary>
    Infeasible = 2,

    /// <summary>The values are feasible, and the objective improves for ever along the ray.</summary>
    Unbounded = 3,

    /// <summary>A time or iteration limit stopped the solve.</summary>
    Limit = 4,

    /// <summary>The caller stopped the solve.</summary>
    Cancelled = 5,
}
