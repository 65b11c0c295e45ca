namespace Lp.Simplex;

/// <summary>
/// Computes <c>rho'[A I]</c> over the nonbasic variables, by adding up the matrix rows in which rho is nonzero. It keeps a row-wise copy
/// of A in which each row has its nonbasic columns first, so the work is the entries that matter and no more.
/// </summary>
internal sealed class PivotRow
{
    /// <summary>With fewer products than this share of the columns, listing them as they come is cheaper than a scan afterwards.</summary>
    private const double ListingShare = 0.25;

    private Row[] _rows = [];
    private int[] _columns = [];
    private double[] _values = [];
    private double[] _sums = [];
    private bool[] _isBasic = [];
    private int _columnCount;
    private bool _fitsMatrix;
    private bool _fitsBasis;

    /// <summary>The last product, by variable. Fixed logicals are left out, since they never enter.</summary>
    public PackedVector Entries { get; } = new();

    /// <summary>
    /// Notes that the basis was replaced, or the matrix too. Nothing is done until <see cref="Prepare"/>, which may never come.
    /// </summary>
    public void Invalidate(bool matrixChanged) => (_fitsMatrix, _fitsBasis) = (_fitsMatrix && !matrixChanged, false);

    /// <summary>Gets ready for iterations. For another basis of the same matrix, only the columns that differ move.</summary>
    public void Prepare(ColumnMatrix matrix, int[] positionOf)
    {
        if (_fitsBasis)
            return;
        if (!_fitsMatrix)
            Build(matrix, positionOf);
        _fitsMatrix = _fitsBasis = true;
        for (var j = 0; j < _columnCount; j++)
        {
            if (positionOf[j] >= 0 && !_isBasic[j])
                BecameBasic(matrix, j);
            else if (positionOf[j] < 0 && _isBasic[j])
                BecameNonbasic(matrix, j);
        }
    }

    public void BecameBasic(ColumnMatrix matrix, int variable)
    {
        if (variable >= _columnCount || !_fitsBasis)
            return;
        _isBasic[variable] = true;
        foreach (var i in matrix.RowsOf(variable))
        {
            ref var row = ref _rows[i];
            Swap(row.Start + _columns.AsSpan(row.Start, row.NonbasicEnd - row.Start).LastIndexOf(variable), --row.NonbasicEnd);
        }
    }

    public void BecameNonbasic(ColumnMatrix matrix, int variable)
    {
        if (variable >= _columnCount || !_fitsBasis)
            return;
        _isBasic[variable] = false;
        foreach (var i in matrix.RowsOf(variable))
        {
            ref var row = ref _rows[i];
            Swap(row.NonbasicEnd + _columns.AsSpan(row.NonbasicEnd, row.End - row.NonbasicEnd).IndexOf(variable), row.NonbasicEnd++);
        }
    }

    public void Compute(PackedVector rho, Move[] moves)
    {
        var indices = rho.Indices;
        var values = rho.Values;
        var work = 0;
        foreach (var i in indices)
            work += _rows[i].NonbasicEnd - _rows[i].Start;

        var count = work < ListingShare * _columnCount ? SumListing(indices, values) : SumScanning(indices, values);
        var (variables, entries) = (Entries.IndexBuffer, Entries.ValueBuffer);
        for (var k = 0; k < indices.Length; k++)
        {
            var logical = variables[count] = _columnCount + indices[k];
            entries[count] = values[k];
            count += moves[logical] != Move.None ? 1 : 0;
        }

        Entries.Count = count;
    }

    /// <summary>For a sparse result: notes each column when it is first touched.</summary>
    private int SumListing(ReadOnlySpan<int> indices, ReadOnlySpan<double> values)
    {
        var (variables, entries, sums) = (Entries.IndexBuffer, Entries.ValueBuffer, _sums);
        var (touched, count) = (0, 0);
        for (var k = 0; k < indices.Length; k++)
        {
            ref var row = ref _rows[indices[k]];
            touched = SparseKernels.AddScaledAndList(_columns, _values, row.Start, row.NonbasicEnd, values[k], sums, variables, touched);
        }

        for (var k = 0; k < touched; k++)
        {
            var j = variables[count] = variables[k];
            var sum = entries[count] = sums[j];
            sums[j] = 0;
            count += Math.Abs(sum) > Tolerances.Drop ? 1 : 0;
        }

        return count;
    }

    /// <summary>For a dense result: adds without looking, and finds the nonzeros afterwards.</summary>
    private int SumScanning(ReadOnlySpan<int> indices, ReadOnlySpan<double> values)
    {
        for (var k = 0; k < indices.Length; k++)
        {
            ref var row = ref _rows[indices[k]];
            SparseKernels.AddScaled(_columns, _values, row.Start, row.NonbasicEnd, values[k], _sums);
        }

        return Compression.Pack(_sums.AsSpan(0, _columnCount), Entries.IndexBuffer, Entries.ValueBuffer);
    }

    private void Build(ColumnMatrix matrix, int[] positionOf)
    {
        _columnCount = matrix.ColumnCount;
        Buffers.Ensure(ref _isBasic, _columnCount);
        Buffers.Ensure(ref _rows, matrix.RowCount);
        Buffers.Ensure(ref _columns, matrix.NonzeroCount);
        Buffers.Ensure(ref _values, matrix.NonzeroCount);
        Buffers.Ensure(ref _sums, _columnCount);
        Entries.Reset(_columnCount + matrix.RowCount);
        var rows = _rows.AsSpan(0, matrix.RowCount);
        rows.Clear();
        foreach (var i in matrix.Rows.AsSpan(0, matrix.NonzeroCount))
            rows[i].End++;
        var total = 0;
        foreach (ref var row in rows)
        {
            total += row.End;
            row.Start = row.NonbasicEnd = row.End = total - row.End;
        }

        for (var j = 0; j < _columnCount; j++)
        {
            if (positionOf[j] < 0)
                Append(matrix, j);
        }

        foreach (ref var row in rows)
            row.NonbasicEnd = row.End;
        for (var j = 0; j < _columnCount; j++)
        {
            if (_isBasic[j] = positionOf[j] >= 0)
                Append(matrix, j);
        }
    }

    private void Append(ColumnMatrix matrix, int column)
    {
        for (var k = matrix.Starts[column]; k < matrix.Starts[column + 1]; k++)
        {
            var place = _rows[matrix.Rows[k]].End++;
            (_columns[place], _values[place]) = (column, matrix.Values[k]);
        }
    }

    private void Swap(int a, int b)
    {
        (_columns[a], _columns[b]) = (_columns[b], _columns[a]);
        (_values[a], _values[b]) = (_values[b], _values[a]);
    }

    private struct Row
    {
        public int Start;
        public int NonbasicEnd;
        public int End;
    }
}
