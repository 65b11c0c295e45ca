namespace Lp.Simplex;

/// <summary>How a run of iterations ended, for the working costs and bounds.</summary>
internal enum Outcome
{
    /// <summary>No candidate is left. The driver checks what that is worth on the problem's own data.</summary>
    Converged,

    /// <summary>The state's <see cref="SimplexState.Rho"/> holds Farkas multipliers.</summary>
    Infeasible,

    /// <summary>The primal simplex has a ray.</summary>
    Unbounded,

    /// <summary>The budget is spent.</summary>
    Stopped,

    /// <summary>The dual simplex's objective has passed the cutoff.</summary>
    CutOff,

    /// <summary>Rounding keeps the iterations from making progress.</summary>
    Stuck,
}
