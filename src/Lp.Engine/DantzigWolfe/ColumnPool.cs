using Lp.Engine.Pricing;

namespace Lp.Engine.DantzigWolfe;

/// <summary>The generated columns, in the master's order. It admits no column twice, and retires those that are long out of use.</summary>
internal sealed class ColumnPool(int masterRows)
{
    /// <summary>A column retires after it has been priced out of this many master solves in a row.</summary>
    private const int RetirementAge = 3;

    /// <summary>No column retires while there are fewer than this many for each row of the master.</summary>
    private const double ColumnsPerRow = 2;

    /// <summary>A reduced cost above this is no degenerate zero, so the column is not basic.</summary>
    private const double PricedOut = 1e-6;

    private readonly List<MasterColumn> _columns = [];
    private readonly HashSet<MasterColumn> _present = new(MasterColumn.SameInMaster);

    public IReadOnlyList<MasterColumn> Columns => _columns;

    /// <summary>Appends a column, unless the master has its like.</summary>
    public bool TryAdd(MasterColumn column)
    {
        if (!_present.Add(column))
            return false;
        _columns.Add(column);
        return true;
    }

    /// <summary>Ages the columns by one solve of the master.</summary>
    public void Age(ReadOnlySpan<double> weights, ReadOnlySpan<double> duals, double costWeight)
    {
        for (var k = 0; k < _columns.Count; k++)
        {
            var column = _columns[k];
            var idle = weights[k] == 0 && (costWeight * column.Cost) - column.Entries.Dot(duals) > PricedOut;
            column.Age = idle ? column.Age + 1 : 0;
        }
    }

    /// <summary>Removes the oldest columns, and returns the places that they had, in ascending order.</summary>
    public int[] Retire()
    {
        int[] places =
        [
            .. Enumerable.Range(0, _columns.Count)
                .Where(k => _columns[k].Age >= RetirementAge)
                .OrderByDescending(k => _columns[k].Age)
                .Take(_columns.Count - (int)(ColumnsPerRow * masterRows))
                .Order(),
        ];
        foreach (var k in places)
            _present.Remove(_columns[k]);
        _columns.RemoveAll(column => column.Age >= RetirementAge && !_present.Contains(column));
        return places;
    }
}
