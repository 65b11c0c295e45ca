namespace Lp;

/// <summary>The kind of number that differs between scenarios.</summary>
public enum RandomPlaceKind
{
    /// <summary>A row's lower bound.</summary>
    RowLower = 0,

    /// <summary>A row's upper bound.</summary>
    RowUpper = 1,

    /// <summary>A column's cost, before it is weighted by the scenario's probability.</summary>
    Cost = 2,

    /// <summary>A column's lower bound.</summary>
    ColumnLower = 3,

    /// <summary>A column's upper bound.</summary>
    ColumnUpper = 4,

    /// <summary>A matrix entry, in a row of the second stage and a column of either stage. The core need not have one there.</summary>
    Entry = 5,
}
