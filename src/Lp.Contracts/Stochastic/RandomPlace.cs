namespace Lp;

/// <summary>One number of the core that each scenario replaces.</summary>
/// <param name="Kind">The kind of number.</param>
/// <param name="Row">Its row in the core, or -1 for a cost or a column's bound.</param>
/// <param name="Column">Its column in the core, or -1 for a row's bound.</param>
public readonly record struct RandomPlace(RandomPlaceKind Kind, int Row, int Column)
{
    /// <summary>Whether a model can hold a value here: a finite one, or the infinity that stands for a missing bound.</summary>
    internal bool Allows(double value) => double.IsFinite(value) || Kind switch
    {
        RandomPlaceKind.RowLower or RandomPlaceKind.ColumnLower => double.IsNegativeInfinity(value),
        RandomPlaceKind.RowUpper or RandomPlaceKind.ColumnUpper => double.IsPositiveInfinity(value),
        _ => false,
    };

    /// <summary>Such as <c>the cost of column 'x'</c>. Only the names that the place has are asked for.</summary>
    internal string Describe(Func<int, string> rowName, Func<int, string> columnName) => Kind switch
    {
        RandomPlaceKind.RowLower => $"the lower bound of row '{rowName(Row)}'",
        RandomPlaceKind.RowUpper => $"the upper bound of row '{rowName(Row)}'",
        RandomPlaceKind.Cost => $"the cost of column '{columnName(Column)}'",
        RandomPlaceKind.ColumnLower => $"the lower bound of column '{columnName(Column)}'",
        RandomPlaceKind.ColumnUpper => $"the upper bound of column '{columnName(Column)}'",
        _ => $"the entry of column '{columnName(Column)}' in row '{rowName(Row)}'",
    };
}
