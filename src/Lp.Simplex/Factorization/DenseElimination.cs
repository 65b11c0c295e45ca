namespace Lp.Simplex;

/// <summary>Finishes an elimination whose remainder has filled in: a dense array, shortest columns first, and partial pivoting.</summary>
internal sealed class DenseElimination
{
    /// <summary>Columns are updated by this many pivots in a row, while they are in the cache.</summary>
    private const int PanelWidth = 16;

    private double[] _entries = [];
    private int[] _rows = [];
    private int[] _placeOfRow = [];
    private int[] _positions = [];
    private int[] _pivotColumns = [];
    private int _size;

    /// <summary>Eliminates the columns that remain in <paramref name="buckets"/>. Returns false when interrupted.</summary>
    public bool Eliminate(SparseLists columns, CountBuckets buckets, int maxCount, LuFactors factors, SparseLists upper, Budget budget)
    {
        Load(columns, buckets, maxCount, factors);
        var rank = 0;
        for (var panel = 0; panel < _size; panel += PanelWidth)
        {
            if (budget.IsInterrupted)
                return false;
            var (firstPivot, end) = (rank, Math.Min(_size, panel + PanelWidth));
            for (var column = panel; column < end; column++)
            {
                Update(column, firstPivot, rank);
                if (Pivot(column, rank))
                    _pivotColumns[rank++] = column;
            }

            for (var column = end; column < _size; column++)
                Update(column, firstPivot, rank);
        }

        Store(rank, factors, upper);
        return true;
    }

    private Span<double> Column(int column) => _entries.AsSpan(column * _size, _size);

    private void Load(SparseLists columns, CountBuckets buckets, int maxCount, LuFactors factors)
    {
        _size = factors.Size - factors.SlotCount;
        Buffers.Ensure(ref _entries, checked(_size * _size));
        Buffers.Ensure(ref _rows, _size);
        Buffers.Ensure(ref _positions, _size);
        Buffers.Ensure(ref _pivotColumns, _size);
        Buffers.Ensure(ref _placeOfRow, factors.Size);
        _entries.AsSpan(0, _size * _size).Clear();
        for (int row = 0, place = 0; row < factors.Size; row++)
        {
            if (factors.SlotOfRow[row] < 0)
                _rows[_placeOfRow[row] = place++] = row;
        }

        for (int count = 0, column = 0; count <= maxCount; count++)
        {
            for (var position = buckets.First(count); position >= 0; position = buckets.Next(position))
            {
                var rows = columns.IndicesOf(position);
                var values = columns.ValuesOf(position);
                var dense = Column(column);
                _positions[column++] = position;
                for (var k = 0; k < rows.Length; k++)
                    dense[_placeOfRow[rows[k]]] = values[k];
            }
        }
    }

    private void Update(int column, int firstPivot, int endPivot)
    {
        var target = Column(column);
        for (var k = firstPivot; k < endPivot; k++)
        {
            if (Math.Abs(target[k]) > Tolerances.Drop)
                DenseKernels.AddScaled(Column(_pivotColumns[k])[(k + 1)..], target[k], target[(k + 1)..]);
        }
    }

    /// <summary>
    /// Brings the column's largest remaining entry to place <paramref name="rank"/>, and leaves negated multipliers below it.
    /// </summary>
    private bool Pivot(int column, int rank)
    {
        var entries = Column(column);
        var best = rank;
        for (var k = rank + 1; k < entries.Length; k++)
        {
            if (Math.Abs(entries[k]) > Math.Abs(entries[best]))
                best = k;
        }

        if (Math.Abs(entries[best]) < Tolerances.Singular)
            return false;

        (_rows[rank], _rows[best]) = (_rows[best], _rows[rank]);
        for (var start = 0; best != rank && start < _size * _size; start += _size)
            (_entries[start + rank], _entries[start + best]) = (_entries[start + best], _entries[start + rank]);
        var factor = -1 / entries[rank];
        foreach (ref var entry in entries[(rank + 1)..])
            entry *= factor;
        return true;
    }

    private void Store(int rank, LuFactors factors, SparseLists upper)
    {
        var firstSlot = factors.SlotCount;
        for (var pivot = 0; pivot < rank; pivot++)
        {
            var entries = Column(_pivotColumns[pivot]);
            var position = _positions[_pivotColumns[pivot]];
            var slot = factors.AddPivot(_rows[pivot], position, entries[pivot]);
            for (var k = 0; k < pivot; k++)
            {
                if (Math.Abs(entries[k]) > Tolerances.Drop)
                    upper.Append(position, firstSlot + k, -entries[k]);
            }

            factors.LowerColumns.Open(slot, _size - pivot - 1);
            for (var k = pivot + 1; k < _size; k++)
            {
                if (Math.Abs(entries[k]) > Tolerances.Drop)
                    factors.LowerColumns.Append(slot, _rows[k], entries[k]);
            }

            factors.LowerColumns.Trim(slot);
        }
    }
}
