using System.Text;

namespace Lp.Formats.Text;

/// <summary>The fields of a reader's current line, as views of its buffer.</summary>
internal sealed class Fields(LineReader lines)
{
    private byte[] _bytes = [];
    private (int Start, int Length)[] _fields = new (int, int)[8];

    public int Count { get; private set; }

    public ReadOnlySpan<byte> this[int index] => _bytes.AsSpan(_fields[index].Start, _fields[index].Length);

    /// <summary>Whether a field exists and is a keyword, in any letter case.</summary>
    public bool Is(int index, ReadOnlySpan<byte> keyword) => index < Count && Ascii.EqualsIgnoreCase(this[index], keyword);

    /// <summary>A field in capitals, to look up as a keyword; empty if it is too long to be one.</summary>
    public string Keyword(int index) => this[index].Length > 20 ? "" : Encoding.ASCII.GetString(this[index]).ToUpperInvariant();

    /// <summary>The line from a field on, with its inner blanks.</summary>
    public ReadOnlySpan<byte> From(int index) =>
        index >= Count ? [] : _bytes.AsSpan(_fields[index].Start..(_fields[Count - 1].Start + _fields[Count - 1].Length));

    public string Quote(int index) => LineReader.Quote(this[index]);

    /// <summary>Splits the line at blanks, tabs and other control characters.</summary>
    public void Split()
    {
        var line = lines.Line;
        var text = line.AsSpan();
        Clear();
        for (var k = 0; k < text.Length; k++)
        {
            if (text[k] <= ' ')
                continue;
            var start = k;
            while (k < text.Length && text[k] > ' ')
                k++;
            Add(line.Offset + start, k - start);
        }
    }

    /// <summary>
    /// Splits the line by position. Blank fields are kept, but for those at the end.
    /// Fails, leaving the fields undefined, if there is text outside them.
    /// </summary>
    /// <param name="layout">The first character of each field and the one after its last, counted from 0.</param>
    public bool TrySplitAt(ReadOnlySpan<int> layout)
    {
        var text = lines.Line.AsSpan();
        var (place, character) = (0, 0);
        Clear();
        for (var k = 0; k < layout.Length; k++)
        {
            var start = place;
            for (; character < layout[k] && place < text.Length; character++)
            {
                Rune.DecodeFromUtf8(text[place..], out _, out var size);
                place += size;
            }

            var part = text[start..place];
            var trimmed = part.Trim((byte)' ');
            if (k % 2 == 1)
                Add(lines.Line.Offset + place - part.TrimStart((byte)' ').Length, trimmed.Length);
            else if (!trimmed.IsEmpty)
                return false;
        }

        while (Count > 0 && _fields[Count - 1].Length == 0)
            Count--;
        return text[place..].Trim((byte)' ').IsEmpty && !text.TrimEnd((byte)'\t').Contains((byte)'\t');
    }

    private void Clear()
    {
        if (_bytes != lines.Line.Array)
            _bytes = lines.Line.Array!;
        Count = 0;
    }

    private void Add(int start, int length)
    {
        if (Count == _fields.Length)
            Array.Resize(ref _fields, 2 * Count);
        _fields[Count++] = (start, length);
    }
}
