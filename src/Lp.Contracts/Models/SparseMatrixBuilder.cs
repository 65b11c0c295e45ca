namespace Lp;

/// <summary>Collects a <see cref="SparseMatrix"/> column by column.</summary>
public sealed class SparseMatrixBuilder
{
    private readonly List<int> _starts = [0];
    private readonly List<int> _rows = [];
    private readonly List<double> _values = [];

    /// <summary>The number of finished columns.</summary>
    public int ColumnCount => _starts.Count - 1;

    /// <summary>Adds an entry to the open column. A zero is left out.</summary>
    public void Add(int row, double value)
    {
        if (value == 0)
            return;
        _rows.Add(row);
        _values.Add(value);
    }

    /// <summary>Adds entries to the open column. Zeros are left out.</summary>
    public void Add(ReadOnlySpan<int> rows, ReadOnlySpan<double> values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, rows.Length);
        for (var k = 0; k < rows.Length; k++)
            Add(rows[k], values[k]);
    }

    /// <summary>Finishes the open column and opens the next.</summary>
    public void EndColumn() => _starts.Add(_rows.Count);

    /// <summary>The matrix of the finished columns.</summary>
    /// <exception cref="ArgumentException">A column is still open, or an entry is out of range, repeated or not finite.</exception>
    public SparseMatrix Build(int rowCount) => new(rowCount, [.. _starts], [.. _rows], [.. _values]);
}
