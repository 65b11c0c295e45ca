namespace Lp.Simplex;

/// <summary>
/// Factors a basis. Logicals, column singletons and row singletons are pivoted first, which needs no arithmetic and usually leaves a
/// small nucleus for <see cref="MarkowitzElimination"/> (Suhl and Suhl, 1990).
/// </summary>
/// <remarks>It holds only scratch space, so the many small sessions of a thread share one.</remarks>
internal sealed class LuBuilder
{
    [ThreadStatic]
    private static LuBuilder? _shared;

    private readonly MarkowitzElimination _nucleus = new();
    private int[] _structurals = [];
    private int[] _columnCounts = [];
    private int[] _rowCounts = [];
    private int[] _rowStarts = [];
    private int[] _rowPositions = [];
    private int[] _stack = [];
    private int _structuralCount;

    public static LuBuilder OfThisThread => _shared ??= new LuBuilder();

    /// <summary>The entries handled by the last factorization.</summary>
    public long Work { get; private set; }

    private Span<int> Structurals => _structurals.AsSpan(0, _structuralCount);

    /// <summary>
    /// Factors the columns of the basic variables. Each position whose column depends on the others is factored as the logical of a row
    /// that found no pivot, and is listed in <paramref name="replaced"/>. Returns false when a limit stops it.
    /// </summary>
    public bool Build(ColumnMatrix matrix, int[] basics, EliminationLimits limits, LuFactors factors, List<int> replaced)
    {
        PivotLogicals(matrix, basics, factors);
        IndexRows(matrix, basics, factors);
        PivotColumnSingletons(matrix, basics, factors);
        var plainSlots = factors.SlotCount;
        PivotRowSingletons(matrix, basics, factors);
        if (!_nucleus.Eliminate(matrix, basics, Structurals, _rowCounts, limits, factors))
            return false;

        var rank = factors.SlotCount;
        CompleteWithLogicals(factors, replaced);
        CollectUpper(matrix, basics, factors, plainSlots, rank);
        foreach (ref var row in factors.LowerColumns.Indices.AsSpan(0, factors.LowerColumns.Used))
            row = factors.SlotOfRow[row];
        factors.LowerRows.Transpose(factors.LowerColumns, factors.Size, factors.SlotCapacity);
        factors.UpperRows.Transpose(factors.UpperColumns, factors.Size, factors.SlotCapacity);
        Work = _nucleus.Work + (8L * (factors.Size + factors.LowerRows.Used + factors.UpperRows.Used));
        return true;
    }

    private void PivotLogicals(ColumnMatrix matrix, int[] basics, LuFactors factors)
    {
        Buffers.Ensure(ref _structurals, factors.Size);
        _structuralCount = 0;
        for (var position = 0; position < factors.Size; position++)
        {
            if (basics[position] >= matrix.ColumnCount)
                factors.AddPivot(basics[position] - matrix.ColumnCount, position, 1);
            else
                _structurals[_structuralCount++] = position;
        }
    }

    /// <summary>Counts the entries outside the logicals' rows, and lists the positions that meet each row.</summary>
    private void IndexRows(ColumnMatrix matrix, int[] basics, LuFactors factors)
    {
        var size = factors.Size;
        Buffers.Ensure(ref _columnCounts, size);
        Buffers.Ensure(ref _rowCounts, size);
        Buffers.Ensure(ref _rowStarts, size + 1);
        Buffers.Ensure(ref _stack, size);
        var (rowCounts, rowStarts, slotOfRow) = (_rowCounts, _rowStarts, factors.SlotOfRow);
        rowCounts.AsSpan(0, size).Clear();
        foreach (var position in Structurals)
        {
            var count = 0;
            foreach (var row in matrix.RowsOf(basics[position]))
            {
                var active = slotOfRow[row] >>> 31;
                rowCounts[row] += active;
                count += active;
            }

            _columnCounts[position] = count;
        }

        var total = 0;
        for (var row = 0; row < size; row++)
            rowStarts[row] = total += rowCounts[row];
        rowStarts[size] = total;
        Buffers.Ensure(ref _rowPositions, total);
        var rowPositions = _rowPositions;
        foreach (var position in Structurals)
        {
            foreach (var row in matrix.RowsOf(basics[position]))
            {
                if (slotOfRow[row] < 0)
                    rowPositions[--rowStarts[row]] = position;
            }
        }
    }

    private Span<int> PositionsOf(int row) => _rowPositions.AsSpan(_rowStarts[row], _rowStarts[row + 1] - _rowStarts[row]);

    private void PivotColumnSingletons(ColumnMatrix matrix, int[] basics, LuFactors factors)
    {
        var count = 0;
        foreach (var position in Structurals)
        {
            if (_columnCounts[position] == 1)
                _stack[count++] = position;
        }

        for (var next = 0; next < count; next++)
        {
            var position = _stack[next];
            if (_columnCounts[position] != 1)
                continue;
            var k = matrix.Starts[basics[position]];
            while (factors.SlotOfRow[matrix.Rows[k]] >= 0)
                k++;
            if (Math.Abs(matrix.Values[k]) < Tolerances.Singular)
                continue;

            factors.AddPivot(matrix.Rows[k], position, matrix.Values[k]);
            foreach (var other in PositionsOf(matrix.Rows[k]))
            {
                if (--_columnCounts[other] == 1)
                    _stack[count++] = other;
            }
        }
    }

    private void PivotRowSingletons(ColumnMatrix matrix, int[] basics, LuFactors factors)
    {
        var count = 0;
        for (var row = 0; row < factors.Size; row++)
        {
            if (_rowCounts[row] == 1 && factors.SlotOfRow[row] < 0)
                _stack[count++] = row;
        }

        for (var next = 0; next < count; next++)
        {
            var row = _stack[next];
            if (_rowCounts[row] != 1)
                continue;
            var k = _rowStarts[row];
            while (factors.SlotOfPosition[_rowPositions[k]] >= 0)
                k++;
            var position = _rowPositions[k];
            var rows = matrix.RowsOf(basics[position]);
            var values = matrix.ValuesOf(basics[position]);
            var pivot = values[rows.IndexOf(row)];
            if (Math.Abs(pivot) < Tolerances.Singular)
                continue;

            var slot = factors.AddPivot(row, position, pivot);
            factors.LowerColumns.Open(slot, _columnCounts[position] - 1);
            for (var e = 0; e < rows.Length; e++)
            {
                if (factors.SlotOfRow[rows[e]] >= 0)
                    continue;
                factors.LowerColumns.Append(slot, rows[e], -values[e] / pivot);
                if (--_rowCounts[rows[e]] == 1)
                    _stack[count++] = rows[e];
            }
        }
    }

    private static void CompleteWithLogicals(LuFactors factors, List<int> replaced)
    {
        for (int position = 0, row = 0; factors.SlotCount < factors.Size; position++)
        {
            if (factors.SlotOfPosition[position] >= 0)
                continue;
            while (factors.SlotOfRow[row] >= 0)
                row++;
            factors.AddPivot(row, position, 1);
            replaced.Add(position);
        }
    }

    /// <summary>A column of U is its original entries in the rows of logicals and column singletons, and what the nucleus left.</summary>
    private void CollectUpper(ColumnMatrix matrix, int[] basics, LuFactors factors, int plainSlots, int rank)
    {
        var (upper, slotOfRow) = (factors.UpperColumns, factors.SlotOfRow);
        for (var slot = factors.Size - _structuralCount; slot < rank; slot++)
        {
            var position = factors.PositionOfSlot[slot];
            var rows = matrix.RowsOf(basics[position]);
            var values = matrix.ValuesOf(basics[position]);
            var eliminated = _nucleus.Upper.IndicesOf(position);
            upper.Open(slot, rows.Length + eliminated.Length);
            var (indexBuffer, valueBuffer) = (upper.Indices, upper.Values);
            var (end, limit) = (upper.Extents[slot].End, Math.Min(slot, plainSlots));
            for (var k = 0; k < rows.Length; k++)
            {
                var above = indexBuffer[end] = slotOfRow[rows[k]];
                valueBuffer[end] = -values[k];
                end += above < limit ? 1 : 0;
            }

            if (!eliminated.IsEmpty)
            {
                eliminated.CopyTo(indexBuffer.AsSpan(end));
                _nucleus.Upper.ValuesOf(position).CopyTo(valueBuffer.AsSpan(end));
            }

            upper.Extents[slot].End = end + eliminated.Length;
            upper.Trim(slot);
        }
    }
}
