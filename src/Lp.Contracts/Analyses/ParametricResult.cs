namespace Lp;

/// <summary>The optimum for every value of one parameter, in pieces, or of two, in regions.</summary>
/// <param name="ColumnNames">The name of each column of the model.</param>
/// <param name="Pieces">With one parameter, the intervals that make up the line, from left to right. With two, none.</param>
/// <param name="Regions">With two parameters, polygons that share at most their sides. With one, none.</param>
/// <param name="Elsewhere">With two parameters, the status outside the regions, unless they cover the plane.</param>
public sealed record ParametricResult(
    ImmutableArray<string> ColumnNames,
    ImmutableArray<ParametricPiece> Pieces,
    ImmutableArray<ParametricRegion> Regions,
    SolveStatus? Elsewhere) : AnalysisResult
{
    /// <summary>Each value of the one parameter at which pieces meet, with the optimum there if it has one.</summary>
    public IEnumerable<(double At, double? Value)> Breakpoints => Pieces
        .Zip(Pieces.Skip(1), (left, right) => (At: left.To, Value: (left.Value ?? right.Value)?.At(left.To)))
        .DistinctBy(point => point.At);
}

/// <summary>An interval of the parameter. An optimal piece includes its ends, and an infeasible one does not.</summary>
/// <param name="From">The left end, or negative infinity.</param>
/// <param name="To">The right end, or positive infinity.</param>
/// <param name="Status">Optimal, infeasible or unbounded.</param>
/// <param name="Value">The optimal objective, if there is one.</param>
/// <param name="Solution">An optimal solution, if there is one, less the columns that stay at zero.</param>
public sealed record ParametricPiece(
    double From, double To, SolveStatus Status, AffineFunction? Value, ImmutableArray<ParametricColumn> Solution);

/// <summary>A convex polygon of two parameters, which may have no end.</summary>
/// <param name="Sides">The polygon is where none of these is negative.</param>
/// <param name="Inside">A point of it.</param>
/// <param name="Status">Optimal or unbounded.</param>
/// <param name="Value">The optimal objective, if there is one.</param>
/// <param name="Solution">An optimal solution, if there is one, less the columns that stay at zero.</param>
public sealed record ParametricRegion(
    ImmutableArray<AffineFunction> Sides,
    (double First, double Second) Inside,
    SolveStatus Status,
    AffineFunction? Value,
    ImmutableArray<ParametricColumn> Solution);

/// <summary>A column's optimal value on a piece or region.</summary>
/// <param name="Column">The column's number.</param>
/// <param name="Value">Its value.</param>
public readonly record struct ParametricColumn(int Column, AffineFunction Value);

/// <summary>A constant plus a multiple of each parameter.</summary>
/// <param name="Constant">The value where the parameters are zero.</param>
/// <param name="First">The rate of change with the first parameter.</param>
/// <param name="Second">The rate of change with the second.</param>
public readonly record struct AffineFunction(double Constant, double First, double Second)
{
    /// <summary>The value at given parameters.</summary>
    public double At(double first, double second = 0) => Constant + (First * first) + (Second * second);
}
