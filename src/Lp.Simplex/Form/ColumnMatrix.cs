using System.Runtime.CompilerServices;

namespace Lp.Simplex;

/// <summary>A session's own matrix in compressed sparse columns, which can be edited. It stores no zeros.</summary>
internal sealed class ColumnMatrix(int rowCount)
{
    internal int[] Starts = [0];
    internal int[] Rows = [];
    internal double[] Values = [];

    public int RowCount { get; private set; } = rowCount;

    public int ColumnCount { get; private set; }

    public int NonzeroCount => Starts[ColumnCount];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> RowsOf(int column) => Rows.AsSpan(Starts[column], Starts[column + 1] - Starts[column]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> ValuesOf(int column) => Values.AsSpan(Starts[column], Starts[column + 1] - Starts[column]);

    /// <summary>The product of a column with a vector that has a value for each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(int column, double[] vector) => SparseKernels.Dot(Rows, Values, Starts[column], Starts[column + 1], vector);

    /// <summary>Adds a multiple of a column to a vector that has a value for each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddTo(int column, double factor, double[] vector) =>
        SparseKernels.AddScaled(Rows, Values, Starts[column], Starts[column + 1], factor, vector);

    public void AppendColumns(SparseMatrix columns)
    {
        var end = NonzeroCount;
        Reserve(end + columns.NonzeroCount);
        Buffers.Ensure(ref Starts, ColumnCount + columns.ColumnCount + 1);
        for (var j = 0; j < columns.ColumnCount; j++)
        {
            var rows = columns.RowsOf(j);
            var values = columns.ValuesOf(j);
            for (var k = 0; k < rows.Length; k++)
            {
                (Rows[end], Values[end]) = (rows[k], values[k]);
                end += values[k] != 0 ? 1 : 0;
            }

            Starts[++ColumnCount] = end;
        }
    }

    public void AppendEmptyRows(int count) => RowCount += count;

    /// <summary>Adds entries at places that hold none. Row i of <paramref name="entries"/> is row <c>firstRow + i</c> here.</summary>
    public void Insert(SparseMatrix entries, int firstRow)
    {
        var added = entries.NonzeroCount - entries.Values.AsSpan().Count(0.0);
        Reserve(NonzeroCount + added);
        for (var j = ColumnCount - 1; j >= 0 && added > 0; j--)
        {
            var (start, length) = (Starts[j], Starts[j + 1] - Starts[j]);
            var end = Starts[j + 1] += added;
            for (var k = entries.Starts[j + 1] - 1; k >= entries.Starts[j]; k--)
            {
                if (entries.Values[k] == 0)
                    continue;
                (Rows[--end], Values[end]) = (firstRow + entries.Rows[k], entries.Values[k]);
                added--;
            }

            Array.Copy(Rows, start, Rows, start + added, length);
            Array.Copy(Values, start, Values, start + added, length);
        }
    }

    /// <summary>Drops the marked rows and columns, and any entry that has become zero. An empty span marks none.</summary>
    public void Remove(ReadOnlySpan<bool> rows, ReadOnlySpan<bool> columns)
    {
        var newRow = new int[RowCount];
        var rowCount = 0;
        for (var i = 0; i < RowCount; i++)
            newRow[i] = !rows.IsEmpty && rows[i] ? -1 : rowCount++;

        var (columnCount, end, start) = (0, 0, 0);
        for (var j = 0; j < ColumnCount; j++)
        {
            var stop = Starts[j + 1];
            if (columns.IsEmpty || !columns[j])
            {
                for (var k = start; k < stop; k++)
                {
                    if (newRow[Rows[k]] >= 0 && Values[k] != 0)
                        (Rows[end], Values[end++]) = (newRow[Rows[k]], Values[k]);
                }

                Starts[++columnCount] = end;
            }

            start = stop;
        }

        (RowCount, ColumnCount) = (rowCount, columnCount);
    }

    private void Reserve(int entries)
    {
        Buffers.Ensure(ref Rows, entries);
        Buffers.Ensure(ref Values, entries);
    }
}
