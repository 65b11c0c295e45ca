namespace Lp.Simplex;

/// <summary>The choices of a <see cref="SimplexSession"/> or of <see cref="SimplexSolver"/>.</summary>
public sealed record SimplexSettings
{
    /// <summary>Which simplex method runs.</summary>
    public SimplexMethod Method { get; init; }

    /// <summary>How the method chooses among its candidates.</summary>
    public EdgePricing Pricing { get; init; }

    /// <summary>Whether rows and columns are scaled, as they are by default.</summary>
    public bool Scaling { get; init; } = true;

    /// <summary>Whether <see cref="SimplexSolver"/> reduces the model first, as it does by default. A session never does.</summary>
    public bool Presolve { get; init; } = true;

    /// <summary>Whether <see cref="SimplexSolver"/> solves the model's dual in its place; null does so for a tall model.</summary>
    public bool? Dualize { get; init; }

    /// <summary>Whether <see cref="SimplexSolver"/> works on a growing set of the columns; null does so for a wide model.</summary>
    public bool? Sifting { get; init; }

    /// <summary>Whether the first basis has columns in place of equations' logicals, as it does by default.</summary>
    public bool Crash { get; init; } = true;
}

/// <summary>The two simplex methods, or a choice between them.</summary>
public enum SimplexMethod
{
    /// <summary>
    /// The dual simplex. It takes primal steps only from a basis that is primal feasible already: to remove its perturbation at the
    /// end, to find a ray, and to re-solve after a change of costs or new columns.
    /// </summary>
    Dual = 0,

    /// <summary>The primal simplex, throughout.</summary>
    Primal = 1,

    /// <summary>
    /// <see cref="SimplexSolver"/> chooses from the model's shape, and with a second thread races the other method against that choice.
    /// A session takes this as <see cref="Dual"/>.
    /// </summary>
    Automatic = 2,
}

/// <summary>How candidates are weighed by the length of their edges.</summary>
public enum EdgePricing
{
    /// <summary>Steepest edge, and Devex where that does not repay its cost.</summary>
    Automatic = 0,

    /// <summary>Exact lengths: fewer iterations, each with one more solve.</summary>
    SteepestEdge = 1,

    /// <summary>Estimated lengths.</summary>
    Devex = 2,
}
