namespace Lp;

/// <summary>The prices and ranges of an optimal basis. Each range holds while all other data stay as they are.</summary>
/// <param name="Columns">The columns, in the model's order.</param>
/// <param name="Rows">The rows, in the model's order.</param>
public sealed record RangingResult(ImmutableArray<ColumnRanging> Columns, ImmutableArray<RowRanging> Rows) : AnalysisResult
{
    /// <summary>Whether a basic variable is at a bound. Other duals may then be optimal too.</summary>
    public bool IsDegenerate => Has(RangingTie.Degenerate);

    /// <summary>Whether another point is optimal too. It is null if only <see cref="RangingTie.Blocked"/> ties suggest one.</summary>
    public bool? HasAlternativeOptima => Has(RangingTie.Alternative) ? true : Has(RangingTie.Blocked) ? null : false;

    private bool Has(RangingTie tie) => Columns.Any(column => column.Tie == tie) || Rows.Any(row => row.Tie == tie);
}

/// <summary>A column at an optimal basis.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Status">Its place in the basis.</param>
/// <param name="Value">Its value.</param>
/// <param name="ReducedCost">The rate at which the objective moves with its active bound.</param>
/// <param name="Cost">Its cost.</param>
/// <param name="CostRange">The costs for which the basis stays optimal.</param>
/// <param name="Bound">Its active bound, or else the nearer one; null if it has none.</param>
/// <param name="BoundRange">The values of that bound for which the basis stays optimal. Equal bounds move together.</param>
/// <param name="Tie">Any degeneracy that it shows.</param>
public sealed record ColumnRanging(
    string Name, BasisStatus Status, double Value, double ReducedCost, double Cost, ValueRange CostRange, double? Bound,
    ValueRange BoundRange, RangingTie Tie);

/// <summary>A row at an optimal basis.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Status">Its activity's place in the basis.</param>
/// <param name="Activity">Its activity.</param>
/// <param name="Dual">Its shadow price: the rate at which the objective moves with its active bound.</param>
/// <param name="Bound">Its active bound, or else the nearer one; null if it has none.</param>
/// <param name="BoundRange">The values of that bound for which the basis stays optimal. An equation's two bounds move together.</param>
/// <param name="Tie">Any degeneracy that it shows.</param>
public sealed record RowRanging(
    string Name, BasisStatus Status, double Activity, double Dual, double? Bound, ValueRange BoundRange, RangingTie Tie);

/// <summary>The values from one end to the other, both included. An end may be infinite.</summary>
/// <param name="Low">The least.</param>
/// <param name="High">The greatest.</param>
public readonly record struct ValueRange(double Low, double High);

/// <summary>How a column or row shows that an optimal basis may not be the only one.</summary>
public enum RangingTie
{
    /// <summary>It does not.</summary>
    None = 0,

    /// <summary>It is basic, and at a bound.</summary>
    Degenerate = 1,

    /// <summary>It is nonbasic and has no price, and moving it leads to other optimal points.</summary>
    Alternative = 2,

    /// <summary>It is nonbasic and has no price, but a degenerate variable keeps it from moving alone.</summary>
    Blocked = 3,
}
