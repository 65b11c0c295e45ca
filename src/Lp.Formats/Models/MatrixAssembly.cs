using Lp.Formats.Text;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Lp.Formats.Models;

/// <summary>Sorts a draft's entries into columns, in linear time. Repeated ones are summed and zeros dropped.</summary>
internal sealed class MatrixAssembly(LineReader lines, ModelDraft draft)
{
    private readonly int[] _starts = new int[draft.Columns.Count + 1];
    private int[] _rows = new int[draft.Entries.Count];
    private double[] _values = new double[draft.Entries.Count];

    public SparseMatrix Build()
    {
        SortByColumn();
        SumRepeats();
        DropZeros();
        return new SparseMatrix(draft.RowNames.Count, AsImmutableArray(_starts), AsImmutableArray(_rows), AsImmutableArray(_values));
    }

    private void SortByColumn()
    {
        var (starts, rows, values) = (_starts, _rows, _values);
        foreach (var entry in draft.Entries)
            starts[entry.Column + 1]++;
        for (var j = 1; j < starts.Length; j++)
            starts[j] += starts[j - 1];

        var next = starts[..^1];
        foreach (var (row, column, value) in draft.Entries)
        {
            var place = next[column]++;
            (rows[place], values[place]) = (row, value);
        }
    }

    // Moves the value of each repeat into the column's first entry of that row, leaving a zero.
    private void SumRepeats()
    {
        var (starts, rows, values) = (_starts, _rows, _values);
        var placeAfter = new int[draft.RowNames.Count];
        for (var j = 0; j + 1 < starts.Length; j++)
        {
            for (var k = starts[j]; k < starts[j + 1]; k++)
            {
                var first = placeAfter[rows[k]] - 1;
                if (first < starts[j])
                {
                    placeAfter[rows[k]] = k + 1;
                    continue;
                }

                (values[first], values[k]) = (values[first] + values[k], 0);
                if (!double.IsFinite(values[first]))
                    throw new InputException(lines.FileName, null, $"{Repeat(rows[k], j)}, and the sum is infinite.");
                if (lines.WouldWarn(ModelDraft.RepeatedEntries))
                    lines.Warn(ModelDraft.RepeatedEntries, null, $"{Repeat(rows[k], j)}; its coefficients are summed.");
            }
        }
    }

    private string Repeat(int row, int column) =>
        $"column {draft.Columns.Quote(column)} is in row {LineReader.QuoteName(draft.RowNames[row])} more than once";

    private void DropZeros()
    {
        var (starts, rows, values) = (_starts, _rows, _values);
        var (k, count) = (0, 0);
        for (var j = 1; j < starts.Length; j++)
        {
            for (; k < starts[j]; k++)
            {
                if (values[k] != 0)
                    (rows[count], values[count++]) = (rows[k], values[k]);
            }

            starts[j] = count;
        }

        Array.Resize(ref _rows, count);
        Array.Resize(ref _values, count);
    }
}
