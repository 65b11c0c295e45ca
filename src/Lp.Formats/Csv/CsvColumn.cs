using System.Buffers;
using static Lp.Formats.Text.LineReader;

namespace Lp.Formats.Csv;

/// <summary>
/// A column's cells as text, in one buffer. What they mean is known only when all have been seen. Empty ones take no room, so that short
/// rows under a wide header cost no more than their text.
/// </summary>
/// <param name="name">Its name, which may be empty.</param>
/// <param name="number">Its place, from 1.</param>
internal sealed class CsvColumn(string name, int number)
{
    private readonly ArrayBufferWriter<char> _text = new();
    private readonly List<int> _starts = [0];
    private readonly List<int> _filledRows = [];

    public string Name => name;

    public int Number => number;

    /// <summary>The column, as a message names it.</summary>
    public string Label => name.Length > 0 ? $"column {QuoteName(name)}" : $"column {number}";

    public bool IsEmpty => _text.WrittenCount == 0;

    public bool HasNumbers => _filledRows.Exists(row => CsvNumber.Of(this[row]).IsNumber);

    public ReadOnlySpan<char> this[int row]
    {
        get
        {
            var k = row < _filledRows.Count && _filledRows[row] == row ? row : _filledRows.BinarySearch(row);
            return k < 0 ? [] : _text.WrittenSpan[_starts[k].._starts[k + 1]];
        }
    }

    public string Quote(int row) => QuoteName(this[row].ToString());

    /// <summary>Takes the cell of a row below all earlier ones.</summary>
    public void Add(int row, string cell)
    {
        if (cell.Length == 0)
            return;
        _filledRows.Add(row);
        _text.Write(cell.AsSpan());
        _starts.Add(_text.WrittenCount);
    }
}
