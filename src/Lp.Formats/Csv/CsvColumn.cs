using System.Buffers;

namespace Lp.Formats.Csv;

/// <summary>A column's cells as text, in one buffer. What they mean is known only when all have been seen.</summary>
/// <param name="name">Its name, which may be empty.</param>
/// <param name="number">Its place, from 1.</param>
internal sealed class CsvColumn(string name, int number)
{
    private readonly ArrayBufferWriter<char> _text = new();
    private readonly List<int> _starts = [0];

    public string Name => name;

    public int Number => number;

    /// <summary>The column, as a message names it.</summary>
    public string Label => name.Length > 0 ? $"column {CsvHeader.Quote(name)}" : $"column {number}";

    public bool IsEmpty => _text.WrittenCount == 0;

    public bool HasNumbers => Enumerable.Range(0, _starts.Count - 1).Any(row => CsvNumber.Of(this[row]).IsNumber);

    public ReadOnlySpan<char> this[int row] => _text.WrittenSpan[_starts[row].._starts[row + 1]];

    public string Quote(int row) => CsvHeader.Quote(this[row].ToString());

    public void Add(string cell)
    {
        _text.Write(cell.AsSpan());
        _starts.Add(_text.WrittenCount);
    }
}
