using System.Text;
using Lp.Formats.Text;

namespace Lp.Formats.Mps;

/// <summary>
/// Reads an MPS basis: lines of <c>XU</c> or <c>XL</c> with a column and a row, and of <c>UL</c>, <c>LL</c> or <c>BS</c> with a column.
/// Whatever follows the names, such as a value, is ignored.
/// </summary>
internal sealed class BasisReader(LineReader lines, Model model)
{
    /// <summary>The most words in a name with blanks outside the fixed form. It bounds the search for the names in a line.</summary>
    private const int MostWords = 16;

    private readonly MpsRecord _record = new(lines);
    private readonly Statuses _columns = new(lines, "column", model.ColumnCount, model.ColumnName);
    private readonly Statuses _rows = new(lines, "row", model.RowCount, model.RowName);

    private static ReadOnlySpan<int> Layout => [1, 3, 4, 12, 14, 22, 24, int.MaxValue];

    private Fields Fields => _record.Fields;

    public Basis Read()
    {
        for (var isFirst = true; _record.Next(); isFirst = false)
        {
            var code = Fields.Keyword(0);
            if (code == "ENDATA")
            {
                return new Basis(
                    _columns.Finish(BasisStatus.AtLower, model.ColumnLower, model.ColumnUpper),
                    _rows.Finish(BasisStatus.Basic, model.RowLower, model.RowUpper));
            }

            if (code is "XU" or "XL" or "UL" or "LL" or "BS")
                ReadEntry(code);
            else if (!isFirst || code != "NAME")
                throw lines.Error($"expected XU, XL, UL, LL, BS or ENDATA in a basis file, not {Fields.Quote(0)}.");
        }

        throw lines.Error("the basis ends without ENDATA, so the file may have been cut short.");
    }

    private void ReadEntry(string code)
    {
        var hasRow = code[0] == 'X';
        var (column, row) = ByPosition(hasRow) ?? ByWords(hasRow);
        _columns.Set(column, code switch { "UL" => BasisStatus.AtUpper, "LL" => BasisStatus.AtLower, _ => BasisStatus.Basic });
        if (hasRow)
            _rows.Set(row, code == "XU" ? BasisStatus.AtUpper : BasisStatus.AtLower);
    }

    private (int Column, int Row)? ByPosition(bool hasRow)
    {
        if (!Fields.TrySplitAt(Layout) || Fields.Count < (hasRow ? 3 : 2))
            return null;
        var (column, row) = (_columns.Names.Find(Fields[1]), hasRow ? _rows.Names.Find(Fields[2]) : 0);
        return column >= 0 && row >= 0 ? (column, row) : null;
    }

    /// <summary>Takes the longest runs of words that are a column's name and then a row's.</summary>
    private (int Column, int Row) ByWords(bool hasRow)
    {
        Fields.Split();
        var unknownRow = 0;
        for (var split = Math.Min(Fields.Count, 1 + MostWords); split > 1; split--)
        {
            var column = _columns.Names.Find(Words(1, split));
            if (column < 0)
                continue;
            if (!hasRow)
                return (column, 0);
            for (var end = Math.Min(Fields.Count, split + MostWords); end > split; end--)
            {
                if (_rows.Names.Find(Words(split, end)) is >= 0 and var row)
                    return (column, row);
            }

            unknownRow = split;
        }

        throw lines.Error(
            Fields.Count == 1 || unknownRow == Fields.Count ? $"{Fields.Keyword(0)} needs a column{(hasRow ? " and a row" : "")}."
            : unknownRow > 0 ? $"row {Fields.Quote(unknownRow)} is not a constraint of the model."
            : $"column {Fields.Quote(1)} is not in the model.");
    }

    private ReadOnlySpan<byte> Words(int first, int end) => Fields.From(first)[..^(Fields.From(end - 1).Length - Fields[end - 1].Length)];

    /// <summary>The statuses that the file has given to the columns, or to the rows.</summary>
    private sealed class Statuses
    {
        private const int Ambiguous = -1;

        private readonly LineReader _lines;
        private readonly string _kind;
        private readonly int[] _indexOfName;
        private readonly BasisStatus?[] _given;

        public Statuses(LineReader lines, string kind, int count, Func<int, string> nameOf)
        {
            (_lines, _kind, _indexOfName, _given) = (lines, kind, new int[2 * count], new BasisStatus?[count]);
            for (var k = 0; k < count; k++)
                _indexOfName[Names.Add(Encoding.UTF8.GetBytes(nameOf(k)), out var isNew)] = isNew ? k : Ambiguous;

            // Clp drops the blanks from a name. That spelling counts too, unless it is another's own name.
            var ownNames = Names.Count;
            for (var k = 0; k < count; k++)
            {
                if (nameOf(k).Contains(' ', StringComparison.Ordinal)
                    && Names.Add(Encoding.UTF8.GetBytes(BasisWriter.Squeezed(nameOf(k))), out var isNew) is var alias && alias >= ownNames)
                {
                    _indexOfName[alias] = isNew ? k : Ambiguous;
                }
            }
        }

        public NameTable Names { get; } = new();

        public void Set(int name, BasisStatus status)
        {
            var index = _indexOfName[name];
            if (index == Ambiguous)
                throw _lines.Error($"the model has more than one {_kind} named {Names.Quote(name)}.");
            _given[index] = _given[index] is null ? status : throw _lines.Error($"{_kind} {Names.Quote(name)} has a status already.");
        }

        /// <summary>A side that has no bound means the other one: some solvers name the side of a row's slack, not its own.</summary>
        public ImmutableArray<BasisStatus> Finish(BasisStatus unlisted, ImmutableArray<double> lower, ImmutableArray<double> upper) =>
        [
            .. _given.Select((status, k) => (status ?? unlisted, double.IsFinite(lower[k]), double.IsFinite(upper[k])) switch
            {
                (BasisStatus.Basic, _, _) => BasisStatus.Basic,
                (_, false, false) => BasisStatus.Free,
                (BasisStatus.AtUpper, _, true) or (_, false, _) => BasisStatus.AtUpper,
                _ => BasisStatus.AtLower,
            }),
        ];
    }
}
