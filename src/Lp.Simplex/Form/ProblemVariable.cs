namespace Lp.Simplex;

/// <summary>
/// What a session knows of a column or of a row's logical, in the user's units, and what it keeps across changes of shape.
/// </summary>
internal struct ProblemVariable
{
    /// <summary>The cost, negated when maximising.</summary>
    public double Cost;
    public double Lower;
    public double Upper;

    /// <summary>The user's value is this power of two times the scaled one, so scaling and unscaling round nothing.</summary>
    public double Scale;

    /// <summary>The dual steepest-edge weight when the basis was last stored.</summary>
    public float Weight;

    /// <summary>The status when the basis was last stored.</summary>
    public BasisStatus Status;
}
