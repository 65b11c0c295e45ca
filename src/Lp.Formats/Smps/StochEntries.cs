using System.Text;
using Lp.Formats.Mps;
using Lp.Formats.Text;

namespace Lp.Formats.Smps;

/// <summary>Reads a stoch file's data lines: which numbers of the core they name, and the values as written.</summary>
internal sealed class StochEntries(LineReader lines, MpsRecord record, SmpsCore core, Periods periods, RandomData data)
{
    private readonly List<Change> _entries = [];
    private byte[]? _rhsSet;

    private static ReadOnlySpan<int> FixedLayout => [4, 12, 14, 22, 24, 36, 39, 47, 49, 61];

    private static ReadOnlySpan<int> FixedBoundLayout => [1, 3, 4, 12, 14, 22, 24, 36, 39, 47, 49, 61];

    private Fields Fields => record.Fields;

    /// <summary>Whether the line starts with a column and a row, so that a column may be named like a keyword.</summary>
    public bool StartsWithEntry() => Fields.Count >= 3 && core.Columns.Find(Fields[0]) >= 0 && core.Rows.Names.Find(Fields[1]) >= 0;

    /// <summary>Reads <c>name row value [row value]</c> or a bound. The list holds until the next line is read.</summary>
    public List<Change> ReadValues()
    {
        _entries.Clear();
        if (BoundType() is { } type)
        {
            var (column, value) = record.ReadBound(core.Columns, needsValue: type is "UP" or "LO" or "FX", out _);
            AddBound(type, column, value);
            return _entries;
        }

        record.ReadPairs(core.Rows.Names, nameIsOptional: true);
        foreach (var (row, value) in record.Pairs)
            Add(record.Name, row, value);
        return _entries;
    }

    /// <summary>Reads <c>name row value [period] last</c>, or the like for a bound.</summary>
    public (List<Change> Entries, string Period, double Last) ReadIndependent()
    {
        _entries.Clear();
        var type = BoundType();
        if (type is "FR" or "MI" or "PL")
            throw lines.Error($"a bound of type {type} has no value to draw. Use UP, LO or FX.");

        var names = type is null ? core.Rows.Names : core.Columns;
        int NameAt() => type is null || (Fields.Count > 2 && names.Find(Fields[2]) < 0 && names.Find(Fields[1]) >= 0) ? 1 : 2;
        bool Fits() => Fields.Count >= NameAt() + 3 && names.Find(Fields[NameAt()]) >= 0 && Numbers.TryParse(Fields[NameAt() + 1], out _);
        if (!Fits() && !(Fields.TrySplitAt(type is null ? FixedLayout : FixedBoundLayout) && Fits()))
            Fields.Split();

        var at = NameAt();
        var count = Fields.CountBeforeComment(at + 1);
        if (count < at + 3)
            throw lines.Error("the line is incomplete: expected a column or set, a row, a value, perhaps a period, and a probability.");
        var found = names.Find(Fields[at]);
        if (found < 0)
            throw lines.Error($"{(type is null ? "row" : "column")} {Fields.Quote(at)} is not in the core file.");
        if (type is null)
            Add(Fields[0], found, Fields.Number(at + 1, lines));
        else
            AddBound(type, found, Fields.Number(at + 1, lines));
        return (_entries, Fields.Join(at + 2, count - 1), Fields.Number(count - 1, lines));
    }

    private string? BoundType()
    {
        if (Fields[0].Length != 2 || StartsWithEntry())
            return null;
        var namesColumn = Fields.Count > 2 && core.Columns.Find(Fields[2]) >= 0;
        var namesRow = Fields.Count > 1 && core.Rows.Names.Find(Fields[1]) >= 0;
        return namesRow && !namesColumn ? null : Fields.Keyword(0) switch
        {
            ("UP" or "LO" or "FX" or "FR" or "MI" or "PL") and var type => type,
            ("BV" or "UI" or "LI" or "SC") and var type => throw lines.Error(
                $"random bounds of type {type} are not supported. Use UP or LO."),
            _ => null,
        };
    }

    private void AddBound(string type, int column, double value)
    {
        if (type is not ("UP" or "PL"))
            Add(new Datum(DatumKind.Lower, -1, column), type is "LO" or "FX" ? value : double.NegativeInfinity);
        if (type is not ("LO" or "MI"))
            Add(new Datum(DatumKind.Upper, -1, column), type is "UP" or "FX" ? value : double.PositiveInfinity);
    }

    private void Add(Datum datum, double value) => _entries.Add(new Change(data.NumberOf(datum), value));

    private void Add(ReadOnlySpan<byte> name, int declared, double value)
    {
        var (column, row) = (core.Columns.Find(name), core.Rows.PlaceOf(declared));
        if (column < 0)
            CheckRightHandSideSet(name);

        if (row == MpsRows.Dropped)
            lines.Warn("further N rows", $"N row {core.Rows.Names.Quote(declared)} is not the objective, so its random data are ignored.");
        else if (row == MpsRows.Objective && column < 0)
            throw lines.Error("a random constant in the objective is not supported. Put its mean in the core file.");
        else if (row == MpsRows.Objective)
            Add(new Datum(DatumKind.Cost, -1, column), value);
        else if (column < 0)
            Add(new Datum(DatumKind.RightHandSide, declared, -1), value);
        else if (periods.StageOfColumn(column) > periods.StageOfRow(row))
            throw lines.Error($"row {core.Rows.Names.Quote(declared)} cannot use column {core.Columns.Quote(column)} of a later period.");
        else
            Add(new Datum(DatumKind.Entry, declared, column), value);
    }

    // The set may have any name, so a mistyped column looks like one. Only one unusual name is believed, and not in silence.
    private void CheckRightHandSideSet(ReadOnlySpan<byte> name)
    {
        if (name.IsEmpty || name.SequenceEqual(_rhsSet) || name.SequenceEqual(core.Rows.RightHandSideSet))
            return;
        if (name.SequenceEqual(core.Rows.RangeSet))
            throw lines.Error($"random ranges (set {LineReader.Quote(name)}) are not supported.");
        if (Ascii.EqualsIgnoreCase(name, "RHS"u8) || Ascii.EqualsIgnoreCase(name, core.Rows.RightHandSideSet))
            return;
        if (_rhsSet is not null)
            throw lines.Error($"{LineReader.Quote(name)} is no column of the core file, and {LineReader.Quote(_rhsSet)} is none either.");

        _rhsSet = name.ToArray();
        lines.Warn("sets", $"{LineReader.Quote(name)} is no column or RHS set of the core file; it is read as the right-hand side.");
    }
}
