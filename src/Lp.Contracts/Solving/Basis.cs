namespace Lp;

/// <summary>Where a column's value, or a row's activity, stands in a basic solution.</summary>
public enum BasisStatus : byte
{
    /// <summary>Nonbasic at its lower bound.</summary>
    AtLower = 0,

    /// <summary>Basic.</summary>
    Basic = 1,

    /// <summary>Nonbasic at its upper bound.</summary>
    AtUpper = 2,

    /// <summary>Nonbasic at zero, having no bounds.</summary>
    Free = 3,
}

/// <summary>
/// A simplex basis. As a start it is a hint: an algorithm repairs one that is singular or has the wrong number of basics.
/// </summary>
/// <param name="columns">The status of each column.</param>
/// <param name="rows">The status of each row's activity.</param>
public sealed class Basis(ImmutableArray<BasisStatus> columns, ImmutableArray<BasisStatus> rows)
{
    /// <summary>The status of each column.</summary>
    public ImmutableArray<BasisStatus> Columns { get; } = columns.IsDefault ? [] : columns;

    /// <summary>The status of each row's activity.</summary>
    public ImmutableArray<BasisStatus> Rows { get; } = rows.IsDefault ? [] : rows;
}
