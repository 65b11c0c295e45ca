using Lp.Formats.Models;
using Lp.Formats.Text;

namespace Lp.Formats.Mps;

/// <summary>Reads the BOUNDS section, and applies the defaults that depend on which bounds it gave.</summary>
internal sealed class MpsBounds(LineReader lines, MpsRecord record, ModelDraft draft)
{
    private readonly MpsSet _set = new(lines, "BOUNDS");
    private readonly List<(bool Lower, bool Upper)> _given = [];
    private readonly List<(int Column, long Line)> _negativeUppers = [];

    public void Read()
    {
        var code = record.Fields[0];
        var type = code.Length == 2 ? (char.ToUpperInvariant((char)code[0]), char.ToUpperInvariant((char)code[1])) : default;
        var needsValue = type switch
        {
            ('U' or 'L', 'I') or ('U', 'P') or ('L', 'O') or ('F', 'X') => true,
            ('F', 'R') or ('M', 'I') or ('P', 'L') or ('B', 'V') or ('S', 'C' or 'I') => false,
            _ => throw lines.Error($"{record.Fields.Quote(0)} is no bound type: use UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI."),
        };
        var (column, value) = record.ReadBound(draft.Columns, needsValue, out var set);
        if (!_set.Counts(set))
            return;

        (double? Lower, double? Upper) bounds = type switch
        {
            ('U', _) => (null, value),
            ('S', _) => (null, value == 0 ? null : value),
            ('L', _) => (value, null),
            ('F', 'X') => (value, value),
            ('F', 'R') => (double.NegativeInfinity, double.PositiveInfinity),
            ('M', _) => (double.NegativeInfinity, null),
            ('P', _) => (null, double.PositiveInfinity),
            _ => (0, 1),
        };
        Set(column, bounds.Lower, bounds.Upper);
        if (type is ('U' or 'L', 'I') or ('B', 'V'))
            draft.AddKind(column, ColumnKind.Integer);
        if (type is ('S', var letter))
            MakeSemi(column, letter == 'I' ? ColumnKind.SemiInteger : ColumnKind.SemiContinuous);
    }

    public void ApplyDefaults()
    {
        CoverColumns();
        for (var j = 0; j < _given.Count; j++)
        {
            if (draft.Kinds[j] == ColumnKind.Integer && _given[j] is (false, false))
                draft.ColumnUpper[j] = 1;
        }

        foreach (var (column, line) in _negativeUppers)
        {
            if (_given[column].Lower || draft.ColumnUpper[column] >= 0)
                continue;
            draft.ColumnLower[column] = double.NegativeInfinity;
            var cause = "has a negative upper bound and no lower bound; the lower bound is taken as minus infinity, not 0.";
            lines.Warn("negative upper bounds", line, $"column {draft.Columns.Quote(column)} {cause}");
        }
    }

    private void MakeSemi(int column, ColumnKind kind)
    {
        var name = draft.Columns.Quote(column);
        if (!_given[column].Upper)
            lines.Warn("missing SC bounds", $"the bound of semi-continuous column {name} is 0 or missing, which is taken as none.");
        if (kind == ColumnKind.SemiContinuous && draft.Kinds[column] == ColumnKind.Integer)
            lines.Warn("integer and semi-continuous", $"column {name} is integer and has an SC bound, so it is taken as semi-integer.");
        draft.AddKind(column, kind);
    }

    private void Set(int column, double? lower, double? upper)
    {
        CoverColumns();
        var given = _given[column];
        var changesLower = given.Lower && lower is { } newLower && Numbers.AsBound(newLower) != draft.ColumnLower[column];
        var changesUpper = given.Upper && upper is { } newUpper && Numbers.AsBound(newUpper) != draft.ColumnUpper[column];
        if (changesLower || changesUpper)
            lines.Warn("repeated bounds", $"a bound of column {draft.Columns.Quote(column)} is given again; the last one counts.");
        _given[column] = (given.Lower || lower.HasValue, given.Upper || upper.HasValue);
        if (lower.HasValue)
            draft.SetLower(column, lower.Value);
        if (upper.HasValue)
            draft.SetUpper(column, upper.Value);
        if (upper < 0 && !_given[column].Lower)
            _negativeUppers.Add((column, lines.Number));
    }

    private void CoverColumns()
    {
        while (_given.Count < draft.Columns.Count)
            _given.Add(default);
    }
}
