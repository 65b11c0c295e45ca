using Lp.Formats.Text;

namespace Lp.Formats.Mps;

/// <summary>
/// Interprets the data lines of the MPS family, in either form. A line is read as blank-separated fields if these make sense
/// (declared names and numbers in their places), and otherwise by the positions of the fixed form. Once a name has shown an inner
/// blank, the file is known to be in fixed form and the positions are tried first.
/// </summary>
internal sealed class MpsRecord(LineReader lines)
{
    private (int Row, double Value)[] _pairs = new (int, double)[2];
    private int _pairCount;
    private bool _isFixed;
    private bool _hasName;

    public Fields Fields { get; } = new(lines);

    /// <summary>After <see cref="ReadPairs"/>, the column or set that the line names; empty if it is left blank.</summary>
    public ReadOnlySpan<byte> Name => _hasName ? Fields[0] : [];

    /// <summary>After <see cref="ReadPairs"/>, the rows and their values.</summary>
    public ReadOnlySpan<(int Row, double Value)> Pairs => _pairs.AsSpan(0, _pairCount);

    private static ReadOnlySpan<int> RowLayout => [1, 3, 4, 12];

    private static ReadOnlySpan<int> PairLayout => [4, 12, 14, 22, 24, 36, 39, 47, 49, 61];

    private static ReadOnlySpan<int> BoundLayout => [1, 3, 4, 12, 14, 22, 24, 36];

    /// <summary>Moves to the next line that is neither blank nor a comment, and splits it at blanks.</summary>
    /// <param name="onComment">Is called at each comment line on the way, with <see cref="Fields"/> split.</param>
    public bool Next(Action? onComment = null)
    {
        while (lines.Next())
        {
            Fields.Split();
            if (Fields.Count == 0)
                continue;
            if (lines.Line[0] is not ((byte)'*' or (byte)'$'))
                return true;
            if (lines.Line[0] == '$')
                WarnOfDollar();
            onComment?.Invoke();
        }

        return false;
    }

    /// <summary>Reads <c>type name</c> and gives the name.</summary>
    public ReadOnlySpan<byte> ReadRow()
    {
        if (Fields.Count >= 2 && EndsAt(2))
            return Fields[1];
        if (!Fields.TrySplitAt(RowLayout) || Fields.Count != 2)
            throw lines.Error("expected a row's type and name. A name with blanks must keep to the columns of the fixed form.");
        _isFixed = true;
        return Fields[1];
    }

    /// <summary>Reads <c>name row value [row value]</c>.</summary>
    /// <param name="rows">The declared rows.</param>
    /// <param name="nameIsOptional">Whether the free form too may leave out the name, as it may that of a set.</param>
    /// <param name="ofColumns">Whether columns stand in place of rows, as they do in a quadratic section.</param>
    public void ReadPairs(NameTable rows, bool nameIsOptional, bool ofColumns = false)
    {
        if (!_isFixed && (TryPairs(rows, 1) || (nameIsOptional && TryPairs(rows, 0))))
            return;
        if (Fields.TrySplitAt(PairLayout) && TryPairs(rows, 1))
        {
            _isFixed |= Name.Contains((byte)' ');
            return;
        }

        if (_isFixed && Fields.TrySplitAt(PairLayout) && Fields.Count is 3 or 5)
            throw ExplainPairs(rows, 1, ofColumns);
        Fields.Split();
        if (!TryPairs(rows, 1) && !(nameIsOptional && TryPairs(rows, 0)))
            throw ExplainPairs(rows, nameIsOptional && Fields.Count % 2 == 0 && rows.Find(Fields[1]) < 0 ? 0 : 1, ofColumns);
    }

    /// <summary>Reads <c>type [set] column [value]</c>.</summary>
    public (int Column, double Value) ReadBound(NameTable columns, bool needsValue, out ReadOnlySpan<byte> set)
    {
        var isRead = !_isFixed && TryBound(columns, 2, needsValue, out _);
        if (!isRead && !(Fields.TrySplitAt(BoundLayout) && TryBound(columns, 2, needsValue, out _)))
            Fields.Split();
        var hasSet = TryBound(columns, 2, needsValue, out var bound);
        set = hasSet ? Fields[1] : [];
        if (hasSet || TryBound(columns, 1, needsValue, out bound))
            return bound;

        throw ExplainBound(columns, needsValue);
    }

    private InputException ExplainBound(NameTable columns, bool needsValue)
    {
        if (!Fields.TrySplitAt(BoundLayout) || Fields.Count != 4 || (!_isFixed && columns.Find(Fields[2]) < 0))
            Fields.Split();
        var namesSet = Fields.Count > 3
            || (Fields.Count == 3 && (columns.Find(Fields[2]) >= 0 || !(needsValue || Numbers.HasDecimalComma(Fields[2]))));
        var at = namesSet ? 2 : 1;
        return lines.Error(
            at < Fields.Count && columns.Find(Fields[at]) < 0 ? $"column {Fields.Quote(at)} is not in the COLUMNS section."
            : at + 1 < Fields.Count && !Numbers.TryParse(Fields[at + 1], out _) ? Numbers.Explain(Fields[at + 1])
            : "expected a bound's type, set, column and value.");
    }

    private bool TryBound(NameTable columns, int at, bool needsValue, out (int Column, double Value) bound)
    {
        bound = (at < Fields.Count ? columns.Find(Fields[at]) : -1, 0);
        return bound.Column >= 0 && (EndsAt(at + 1) ? !needsValue : Numbers.TryParse(Fields[at + 1], out bound.Value) && EndsAt(at + 2));
    }

    private bool TryPairs(NameTable rows, int first)
    {
        (_pairCount, _hasName) = (0, first == 1);
        for (var k = first; k < Fields.Count; k += 2)
        {
            var row = rows.Find(Fields[k]);
            if (row < 0)
                return k > 0 && (_pairCount > 0 || Fields[k] is [(byte)'$', ..]) && EndsAt(k);
            if (k + 1 == Fields.Count || !Numbers.TryParse(Fields[k + 1], out var value))
                return false;
            if (_pairCount == _pairs.Length)
                Array.Resize(ref _pairs, 2 * _pairCount);
            _pairs[_pairCount++] = (row, value);
        }

        return _pairCount > 0;
    }

    private InputException ExplainPairs(NameTable rows, int first, bool ofColumns)
    {
        var (noun, section) = ofColumns ? ("column", "COLUMNS") : ("row", "ROWS");
        for (var k = first; k < Fields.Count; k += 2)
        {
            if (rows.Find(Fields[k]) < 0)
                return lines.Error($"{noun} {Fields.Quote(k)} is not in the {section} section.");
            if (k + 1 < Fields.Count && !Numbers.TryParse(Fields[k + 1], out _))
                return lines.Error(Numbers.Explain(Fields[k + 1]));
        }

        return lines.Error($"the line is incomplete: expected a name, then {noun}s with a value for each.");
    }

    // Whether the line ends before this field, or goes on with a comment.
    private bool EndsAt(int index)
    {
        if (index >= Fields.Count || Fields[index] is [(byte)'*', ..])
            return true;
        if (Fields[index] is not [(byte)'$', ..])
            return false;
        WarnOfDollar();
        return true;
    }

    // Other readers take such text for a name.
    private void WarnOfDollar() => lines.WarnOnce("dollar comments", "text from '$' to the end of its line is read as a comment.");
}
