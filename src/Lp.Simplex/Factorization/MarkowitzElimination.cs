namespace Lp.Simplex;

/// <summary>
/// Gaussian elimination on the nucleus of a basis. Each pivot has a small Markowitz count (r - 1)(c - 1), which bounds its fill, among
/// the entries that are at least a threshold's share of their column's largest. The search looks at the shortest rows and columns only.
/// </summary>
internal sealed class MarkowitzElimination
{
    private const int SearchLength = 4;

    /// <summary>From this density on, dense vector loops beat the bookkeeping, and little sparsity is left to lose.</summary>
    private const double DenseShare = 0.5;
    private const int SmallestDenseSize = 12;

    private readonly SparseLists _columns = new();
    private readonly SparseLists _rows = new();
    private readonly CountBuckets _columnBuckets = new();
    private readonly CountBuckets _rowBuckets = new();
    private readonly DenseElimination _dense = new();
    private double[] _columnMax = [];
    private double[] _multipliers = [];
    private int[] _seenAt = [];
    private int _stamp;
    private int _remaining;
    private long _entries;

    /// <summary>For each basis position, the negated entries of U that the elimination produced, by slot.</summary>
    public SparseLists Upper { get; } = new();

    public long Work { get; private set; }

    /// <summary>Pivots on the rows and positions that have no slot yet, as far as their rank allows. Returns false at a limit.</summary>
    public bool Eliminate(
        ColumnMatrix matrix, int[] basics, ReadOnlySpan<int> positions, int[] rowCounts, EliminationLimits limits, LuFactors factors)
    {
        Work = 0;
        Upper.Reset(factors.Size);
        if (factors.SlotCount == factors.Size)
            return true;

        var size = factors.Size - factors.SlotCount;
        Load(matrix, basics, positions, rowCounts, factors);
        for (; _remaining > 0; _remaining--)
        {
            if ((_remaining & 63) == 0 && (Work > limits.MostWork || limits.Budget.IsInterrupted))
                return false;
            if (_remaining >= SmallestDenseSize && _entries > DenseShare * _remaining * _remaining)
            {
                Work += (long)_remaining * _remaining * (_remaining + 100) / 24;
                return Work <= limits.MostWork && _dense.Eliminate(_columns, _columnBuckets, size, factors, Upper, limits.Budget);
            }

            if (!FindPivot(limits.Threshold, size, out var row, out var column))
                break;
            Pivot(row, column, factors);
        }

        return true;
    }

    private void Load(ColumnMatrix matrix, int[] basics, ReadOnlySpan<int> positions, int[] rowCounts, LuFactors factors)
    {
        var size = factors.Size;
        (_remaining, _entries, _stamp) = (size - factors.SlotCount, 0, 0);
        Buffers.Ensure(ref _columnMax, size);
        Buffers.Ensure(ref _multipliers, size);
        Buffers.Ensure(ref _seenAt, size);
        _columns.Reset(size);
        _rows.Reset(size);
        _columnBuckets.Reset(size, _remaining);
        _rowBuckets.Reset(size, _remaining);
        for (var row = 0; row < size; row++)
        {
            if (factors.SlotOfRow[row] >= 0)
                continue;
            _seenAt[row] = 0;
            _rows.Open(row, (2 * rowCounts[row]) + 2);
            _rowBuckets.Add(row, rowCounts[row]);
        }

        foreach (var column in positions)
        {
            if (factors.SlotOfPosition[column] >= 0)
                continue;
            var rows = matrix.RowsOf(basics[column]);
            var values = matrix.ValuesOf(basics[column]);
            var largest = 0.0;
            _columns.Open(column, rows.Length + 4);
            Upper.Open(column, rows.Length);
            for (var k = 0; k < rows.Length; k++)
            {
                if (factors.SlotOfRow[rows[k]] >= 0)
                    continue;
                _columns.Append(column, rows[k], values[k]);
                _rows.Append(rows[k], column, 0);
                largest = double.MaxNative(largest, Math.Abs(values[k]));
            }

            _columnMax[column] = largest;
            _columnBuckets.Add(column, _columns.Length(column));
            _entries += _columns.Length(column);
        }

        Work += (10 * _entries) + (60L * _remaining);
    }

    private bool FindPivot(double threshold, int maxCount, out int pivotRow, out int pivotColumn)
    {
        (pivotRow, pivotColumn) = (-1, -1);
        var (best, searched) = (long.MaxValue, 0);
        for (var count = 1; count <= maxCount; count++)
        {
            for (var column = _columnBuckets.First(count); column >= 0; column = _columnBuckets.Next(column))
            {
                var rows = _columns.IndicesOf(column);
                var values = _columns.ValuesOf(column);
                var least = double.MaxNative(threshold * _columnMax[column], Tolerances.Singular);
                Work += count;
                for (var k = 0; k < rows.Length; k++)
                {
                    var merit = (long)(count - 1) * (_rows.Length(rows[k]) - 1);
                    if (merit < best && Math.Abs(values[k]) >= least)
                        (best, pivotRow, pivotColumn) = (merit, rows[k], column);
                }

                if (pivotRow >= 0 && (++searched >= SearchLength || best <= (long)(count - 1) * (count - 1)))
                    return true;
            }

            for (var row = _rowBuckets.First(count); row >= 0; row = _rowBuckets.Next(row))
            {
                foreach (var column in _rows.IndicesOf(row))
                {
                    var merit = (long)(count - 1) * (_columns.Length(column) - 1);
                    if (merit >= best)
                        continue;
                    Work += 4;
                    var value = _columns.ValuesOf(column)[_columns.IndicesOf(column).IndexOf(row)];
                    if (Math.Abs(value) >= double.MaxNative(threshold * _columnMax[column], Tolerances.Singular))
                        (best, pivotRow, pivotColumn) = (merit, row, column);
                }

                if (pivotRow >= 0 && (++searched >= SearchLength || best <= (long)count * (count - 1)))
                    return true;
            }
        }

        return pivotRow >= 0;
    }

    private void Pivot(int pivotRow, int pivotColumn, LuFactors factors)
    {
        _columnBuckets.Remove(pivotColumn);
        _rowBuckets.Remove(pivotRow);
        var pivot = _columns.Remove(pivotColumn, pivotRow);
        _rows.Remove(pivotRow, pivotColumn);
        _entries -= _columns.Length(pivotColumn) + _rows.Length(pivotRow) + 1;

        var slot = factors.AddPivot(pivotRow, pivotColumn, pivot);
        var lower = factors.LowerColumns;
        var rows = _columns.IndicesOf(pivotColumn);
        var values = _columns.ValuesOf(pivotColumn);
        lower.Open(slot, rows.Length);
        for (var k = 0; k < rows.Length; k++)
        {
            _rowBuckets.Remove(rows[k]);
            _rows.Remove(rows[k], pivotColumn);
            Work += _rows.Length(rows[k]) / 16;
            if (Math.Abs(values[k]) > Tolerances.Drop)
                lower.Append(slot, rows[k], _multipliers[rows[k]] = -values[k] / pivot);
        }

        lower.Trim(slot);

        // Fill may move the lists' arrays, but the spans of the pivot's own row and column stay readable and do not change.
        foreach (var column in _rows.IndicesOf(pivotRow))
        {
            _columnBuckets.Remove(column);
            var entry = _columns.Remove(column, pivotRow);
            if (Math.Abs(entry) > Tolerances.Drop)
            {
                Upper.Append(column, slot, -entry);
                UpdateColumn(column, entry, lower.IndicesOf(slot));
            }

            _columnBuckets.Add(column, _columns.Length(column));
        }

        foreach (var row in rows)
        {
            _multipliers[row] = 0;
            _rowBuckets.Add(row, _rows.Length(row));
        }
    }

    /// <summary>Adds <paramref name="entry"/> times the multipliers to a column.</summary>
    private void UpdateColumn(int column, double entry, ReadOnlySpan<int> multiplierRows)
    {
        var rows = _columns.IndicesOf(column);
        var values = _columns.ValuesOf(column)[..rows.Length];
        var (multipliers, seenAt, stamp) = (_multipliers, _seenAt, ++_stamp);
        var (least, largest) = (double.MaxValue, 0.0);
        for (var k = 0; k < rows.Length; k++)
        {
            var row = rows[k];
            seenAt[row] = stamp;
            var size = Math.Abs(values[k] += entry * multipliers[row]);
            (least, largest) = (double.MinNative(least, size), double.MaxNative(largest, size));
        }

        if (least <= Tolerances.Drop)
            DropCancelled(column);

        foreach (var row in multiplierRows)
        {
            if (seenAt[row] == stamp)
                continue;
            var fill = entry * multipliers[row];
            _columns.Append(column, row, fill);
            _rows.Append(row, column, 0);
            largest = double.MaxNative(largest, Math.Abs(fill));
            _entries++;
        }

        _columnMax[column] = largest;
        Work += 20 + rows.Length + (2 * multiplierRows.Length);
    }

    /// <summary>Only the pivot column's rows can have cancelled, and they are out of their buckets until the pivot is done.</summary>
    private void DropCancelled(int column)
    {
        for (var k = _columns.Length(column) - 1; k >= 0; k--)
        {
            var row = _columns.IndicesOf(column)[k];
            if (Math.Abs(_columns.ValuesOf(column)[k]) > Tolerances.Drop || _multipliers[row] == 0)
                continue;
            _columns.Remove(column, row);
            _rows.Remove(row, column);
            _entries--;
        }
    }
}
