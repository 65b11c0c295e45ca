using System.Runtime.InteropServices;

namespace Lp;

/// <summary>An immutable matrix in compressed sparse columns. A column names a row at most once, in any order.</summary>
public sealed class SparseMatrix
{
    /// <summary>Wraps the three arrays of the compressed form without copying them.</summary>
    /// <param name="rowCount">The number of rows.</param>
    /// <param name="starts">Where each column's entries start, followed by the number of entries.</param>
    /// <param name="rows">The row of each entry.</param>
    /// <param name="values">The finite value of each entry.</param>
    /// <exception cref="ArgumentException">The arrays do not describe a matrix.</exception>
    public SparseMatrix(int rowCount, ImmutableArray<int> starts, ImmutableArray<int> rows, ImmutableArray<double> values)
        : this(rowCount, starts, rows, values, null, null)
    {
    }

    /// <summary>The same, with the names by which an error points to an entry.</summary>
    internal SparseMatrix(
        int rowCount,
        ImmutableArray<int> starts,
        ImmutableArray<int> rows,
        ImmutableArray<double> values,
        IReadOnlyList<string>? rowNames,
        IReadOnlyList<string>? columnNames)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rowCount);
        if (starts.IsDefaultOrEmpty || rows.IsDefault || values.IsDefault || starts[0] != 0 || starts[^1] != rows.Length
            || rows.Length != values.Length)
        {
            throw new ArgumentException("The column starts must run from 0 to the number of entries, each with a row and a value.");
        }

        (RowCount, Starts, Rows, Values) = (rowCount, starts, rows, values);
        CheckEntries(rowNames, columnNames);
    }

    /// <summary>The number of rows.</summary>
    public int RowCount { get; }

    /// <summary>The number of columns.</summary>
    public int ColumnCount => Starts.Length - 1;

    /// <summary>The number of stored entries.</summary>
    public int NonzeroCount => Rows.Length;

    /// <summary>Column j holds the entries from <c>Starts[j]</c> up to, but not including, <c>Starts[j + 1]</c>.</summary>
    public ImmutableArray<int> Starts { get; }

    /// <summary>The row of each entry.</summary>
    public ImmutableArray<int> Rows { get; }

    /// <summary>The value of each entry.</summary>
    public ImmutableArray<double> Values { get; }

    /// <summary>The rows in which a column has entries.</summary>
    public ReadOnlySpan<int> RowsOf(int column) => Rows.AsSpan(Starts[column], Starts[column + 1] - Starts[column]);

    /// <summary>The values of a column's entries, in the order of <see cref="RowsOf"/>.</summary>
    public ReadOnlySpan<double> ValuesOf(int column) => Values.AsSpan(Starts[column], Starts[column + 1] - Starts[column]);

    /// <summary>The product of one column with a vector that has a value for each row.</summary>
    public double Dot(int column, ReadOnlySpan<double> vector)
    {
        var rows = RowsOf(column);
        var values = ValuesOf(column);
        var sum = 0.0;
        for (var k = 0; k < rows.Length; k++)
            sum += values[k] * vector[rows[k]];
        return sum;
    }

    /// <summary>The product of this matrix with a vector that has a value for each column.</summary>
    public double[] Multiply(ReadOnlySpan<double> vector)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Length, ColumnCount);
        var product = new double[RowCount];
        for (var j = 0; j < vector.Length; j++)
        {
            if (vector[j] == 0)
                continue;
            for (var k = Starts[j]; k < Starts[j + 1]; k++)
                product[Rows[k]] += Values[k] * vector[j];
        }

        return product;
    }

    /// <summary>The transpose, whose columns are this matrix's rows with their entries in ascending order.</summary>
    public SparseMatrix Transpose()
    {
        var starts = new int[RowCount + 1];
        foreach (var i in Rows)
            starts[i + 1]++;
        for (var i = 0; i < RowCount; i++)
            starts[i + 1] += starts[i];

        var next = starts[..^1];
        var columns = new int[NonzeroCount];
        var values = new double[NonzeroCount];
        for (var j = 0; j < ColumnCount; j++)
        {
            for (var k = Starts[j]; k < Starts[j + 1]; k++)
            {
                var place = next[Rows[k]]++;
                columns[place] = j;
                values[place] = Values[k];
            }
        }

        return new SparseMatrix(
            ColumnCount,
            ImmutableCollectionsMarshal.AsImmutableArray(starts),
            ImmutableCollectionsMarshal.AsImmutableArray(columns),
            ImmutableCollectionsMarshal.AsImmutableArray(values));
    }

    private void CheckEntries(IReadOnlyList<string>? rowNames, IReadOnlyList<string>? columnNames)
    {
        ArgumentException Fault(int row, int column, string cause) =>
            new($"The entry of {Label.Of("column", column, columnNames)} in {Label.Of("row", row, rowNames)} {cause}.");

        var lastColumnOfRow = new int[RowCount];
        for (var j = 0; j < ColumnCount; j++)
        {
            if (Starts[j + 1] < Starts[j] || Starts[j + 1] > Rows.Length)
                throw new ArgumentException($"The start of column {j + 1} is out of order.");

            for (var k = Starts[j]; k < Starts[j + 1]; k++)
            {
                var i = Rows[k];
                if ((uint)i >= (uint)RowCount)
                    throw Fault(i, j, $"is out of range, since there are {RowCount} rows");
                if (lastColumnOfRow[i] == j + 1)
                    throw Fault(i, j, "is given twice");
                if (!double.IsFinite(Values[k]))
                    throw Fault(i, j, "is not a finite number");
                lastColumnOfRow[i] = j + 1;
            }
        }
    }
}
