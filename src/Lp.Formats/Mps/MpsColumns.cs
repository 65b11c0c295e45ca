using Lp.Formats.Models;
using Lp.Formats.Text;

namespace Lp.Formats.Mps;

/// <summary>Reads the COLUMNS section, with its markers of integer columns.</summary>
internal sealed class MpsColumns(LineReader lines, MpsRecord record, MpsRows rows, ModelDraft draft)
{
    private const string SplitColumns = "split columns";

    private int _column = -1;
    private bool _inIntegers;

    public void Read()
    {
        if (TryReadMarker())
            return;

        record.ReadPairs(rows.Names, nameIsOptional: false);
        var name = record.Name;
        if (name.IsEmpty && _column < 0)
            throw lines.Error("the first column has no name.");
        if (!name.IsEmpty && (_column < 0 || !name.SequenceEqual(draft.Columns[_column])))
            Start(name);

        foreach (var (declared, value) in record.Pairs)
        {
            if (!double.IsFinite(value))
                throw Infinite(declared);
            var row = rows.PlaceOf(declared);
            if (row >= 0)
                draft.AddEntry(row, _column, value);
            else if (row == MpsRows.Objective)
                draft.AddCost(_column, value);
        }
    }

    private InputException Infinite(int declared) =>
        lines.Error($"the coefficient of column {draft.Columns.Quote(_column)} in row {rows.Names.Quote(declared)} is infinite.");

    private void Start(ReadOnlySpan<byte> name)
    {
        var known = draft.Columns.Count;
        _column = draft.Column(name);
        if (_column < known && lines.WouldWarn(SplitColumns))
            lines.Warn(SplitColumns, $"column {draft.Columns.Quote(_column)} appears again; its parts are read as one column.");
        if (_inIntegers)
            draft.Kinds[_column] = ColumnKind.Integer;
    }

    private bool TryReadMarker()
    {
        var fields = record.Fields;
        for (var k = 0; k < 3 && k + 1 < fields.Count; k++)
        {
            if (fields[k][0] != '\'' || !fields.Is(k, "'MARKER'"u8))
                continue;
            _inIntegers = fields.Keyword(k + 1) switch
            {
                "'INTORG'" => true,
                "'INTEND'" => false,
                "'SOSORG'" or "'SOSEND'" => throw lines.Error("SOS constraints (marker SOSORG) are not supported."),
                _ => throw lines.Error($"a marker must be 'INTORG' or 'INTEND', not {fields.Quote(k + 1)}."),
            };
            return true;
        }

        return false;
    }
}
