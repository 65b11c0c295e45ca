using Lp.Formats.Models;
using Lp.Formats.Text;

namespace Lp.Formats.Mps;

/// <summary>
/// Reads the sections that give a symmetric matrix Q. QUADOBJ and QSECTION list one triangle, and QMATRIX all of it, for x'Qx / 2.
/// QCMATRIX lists all of it, for x'Qx.
/// </summary>
internal sealed class MpsQuadratics(LineReader lines, MpsRecord record, MpsRows rows, ModelDraft draft)
{
    private readonly HashSet<int> _doneRows = [];
    private Dictionary<(int First, int Second), double> _entries = [];
    private string _section = "";
    private long _line;
    private int _row;
    private int _column;

    private bool IsTriangle => _section is "QUADOBJ" or "QSECTION";

    /// <summary>Opens a section, if the line is the header of one.</summary>
    public bool TryOpen(string keyword)
    {
        var fields = record.Fields;
        if (keyword is not ("QUADOBJ" or "QMATRIX" or "QSECTION" or "QCMATRIX"))
            return false;
        var hasName = fields.Count > 1 && fields[1][0] != '$';
        var declared = !hasName ? -1 : rows.Names.Find(fields.Count > 2 && fields[2][0] != '$' ? fields.From(1) : fields[1]);
        if (hasName && fields.Count > 2 && declared < 0)
            return false;
        if (declared < 0 && (keyword == "QCMATRIX" || (hasName && keyword == "QSECTION")))
            throw lines.Error(hasName ? $"row {fields.Quote(1)} is not in the ROWS section." : "QCMATRIX needs a row's name after it.");

        Close();
        (_section, _line, _column) = (keyword, lines.Number, -1);
        _row = declared >= 0 && keyword is "QCMATRIX" or "QSECTION" ? rows.PlaceOf(declared) : MpsRows.Objective;
        if (_row != MpsRows.Dropped && !_doneRows.Add(_row))
            throw lines.Error($"{(_row < 0 ? "the objective" : $"row {rows.Names.Quote(declared)}")} has a second quadratic section.");
        if (_row == MpsRows.Objective)
            lines.Warn("quadratic objectives", $"{keyword} is read as {(IsTriangle ? "one triangle" : "all")} of Q in c'x + x'Qx / 2.");
        return true;
    }

    public void Read()
    {
        record.ReadPairs(draft.Columns, nameIsOptional: false, ofColumns: true);
        _column = record.Name.IsEmpty ? _column : draft.Columns.Find(record.Name);
        if (_column < 0)
            throw lines.Error($"column {LineReader.Quote(record.Name)} is not in the COLUMNS section.");
        foreach (var (other, value) in record.Pairs)
        {
            if (!double.IsFinite(value))
                throw lines.Error($"the coefficient of {Pair(_column, other)} is infinite.");
            if (IsTriangle && other != _column && _entries.ContainsKey((other, _column)))
                throw lines.Error($"{_section} lists one triangle, but has {Pair(_column, other)} in both. QMATRIX takes both.");
            if (_entries.TryGetValue((_column, other), out var earlier))
                lines.Warn(ModelDraft.RepeatedEntries, $"{Pair(_column, other)} is repeated in {_section}; its coefficients are summed.");
            _entries[(_column, other)] = earlier + value;
        }
    }

    /// <summary>Gives the open section's terms to the model.</summary>
    public void Close()
    {
        foreach (var ((first, second), value) in _entries)
        {
            if (!IsTriangle && _entries.GetValueOrDefault((second, first)) != value)
            {
                var cause = $"{_section} is not symmetric in {Pair(first, second)}; each entry counts as written.";
                lines.Warn("asymmetric matrices", _line, cause);
            }

            var isWhole = _section == "QCMATRIX" || (IsTriangle && first != second);
            if (_row != MpsRows.Dropped)
                draft.Products.Add((_row, new(first, second, isWhole ? value : value / 2)));
        }

        // Clearing would cost each later section the time of the largest.
        _entries = [];
    }

    private string Pair(int first, int second) => $"{draft.Columns.Quote(first)} times {draft.Columns.Quote(second)}";
}
