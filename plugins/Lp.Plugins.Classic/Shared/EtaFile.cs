namespace Lp.Plugins.Classic;

/// <summary>
/// An inverse in product form, <c>E_k ... E_1</c>. Each factor differs from the identity in one column: it divides a vector's entry in
/// the pivot row by the pivot, and takes multiples of the result from the other rows (Dantzig and Orchard-Hays; Campêlo 7.4).
/// </summary>
internal sealed class EtaFile
{
    /// <summary>A computed entry below this is rounding error.</summary>
    public const double Negligible = 1e-14;

    private (int Row, double Pivot, int End)[] _etas = new (int, double, int)[16];
    private int[] _rows = new int[64];
    private double[] _entries = new double[64];

    public int Count { get; private set; }

    public int EntryCount { get; private set; }

    public void Clear() => Count = EntryCount = 0;

    /// <summary>Adds an entry outside the pivot row to the open factor.</summary>
    public void Add(int row, double entry)
    {
        if (EntryCount == _rows.Length)
        {
            Array.Resize(ref _rows, 2 * EntryCount);
            Array.Resize(ref _entries, 2 * EntryCount);
        }

        (_rows[EntryCount], _entries[EntryCount]) = (row, entry);
        EntryCount++;
    }

    /// <summary>Ends the open factor, unless it is the identity.</summary>
    public void End(int row, double pivot)
    {
        if (pivot == 1 && EntryCount == StartOf(Count))
            return;
        if (Count == _etas.Length)
            Array.Resize(ref _etas, 2 * Count);
        _etas[Count++] = (row, pivot, EntryCount);
    }

    /// <summary>Adds the factor that turns a column, as the file has transformed it, into the unit column of a row.</summary>
    public void Append(int row, ReadOnlySpan<double> column)
    {
        for (var i = 0; i < column.Length; i++)
        {
            if (i != row && Math.Abs(column[i]) > Negligible)
                Add(i, column[i]);
        }

        End(row, column[row]);
    }

    /// <summary>Multiplies a column by the factors from <paramref name="first"/> on, in place.</summary>
    public void Forward(Span<double> column, int first = 0)
    {
        var (rows, entries, start) = (_rows, _entries, StartOf(first));
        foreach (var (row, pivot, end) in _etas.AsSpan(first, Count - first))
        {
            if (Math.Abs(column[row]) > Negligible)
            {
                var multiple = column[row] /= pivot;
                for (var k = start; k < end; k++)
                    column[rows[k]] -= multiple * entries[k];
            }
            else
            {
                column[row] = 0;
            }

            start = end;
        }
    }

    /// <summary>Multiplies a row by the inverse, in place.</summary>
    public void Backward(Span<double> vector)
    {
        var (rows, entries) = (_rows, _entries);
        for (var e = Count - 1; e >= 0; e--)
        {
            var (row, pivot, end) = _etas[e];
            var sum = vector[row];
            for (var k = StartOf(e); k < end; k++)
                sum -= entries[k] * vector[rows[k]];
            vector[row] = sum / pivot;
        }
    }

    private int StartOf(int eta) => eta == 0 ? 0 : _etas[eta - 1].End;
}
