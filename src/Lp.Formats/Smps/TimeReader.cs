using Lp.Formats.Mps;
using Lp.Formats.Text;

namespace Lp.Formats.Smps;

/// <summary>Reads a time file in the implicit form, which names each period's first column and first row.</summary>
internal sealed class TimeReader(LineReader lines, SmpsCore core)
{
    /// <summary>More than the hours of a year. Each use of an earlier period's column walks up the tree, which this bounds.</summary>
    private const int MostPeriods = 10_000;

    private readonly MpsRecord _record = new(lines);
    private readonly List<string> _names = [];
    private readonly Dictionary<string, long> _lineOf = [];
    private readonly List<int> _rowStarts = [];
    private readonly List<int> _columnStarts = [];
    private (int Declared, int Constraints) _rowsPassed;

    private static ReadOnlySpan<int> FixedLayout => [4, 12, 14, 22, 24, 80];

    private Fields Fields => _record.Fields;

    public Periods Read()
    {
        NextLine();
        if (Fields.Keyword(0) is "TIME" or "NAME")
            NextLine();
        if (Fields.Keyword(0) != "PERIODS")
            throw lines.Error($"expected the TIME and PERIODS lines of a time file, but found {Fields.Quote(0)}.");
        if (Fields.Is(1, "EXPLICIT"u8))
            throw ExplicitForm();
        for (NextLine(); !(Fields.Is(0, "ENDATA"u8) && Fields.CountBeforeComment(1) == 1); NextLine())
            ReadPeriod();
        if (_names.Count < 2)
            throw lines.Error($"a stochastic program needs at least two periods, but the file has {_names.Count}.");

        var periods = new Periods(_names, [.. _rowStarts, core.Model.RowCount], [.. _columnStarts, core.Model.ColumnCount]);
        CheckStaircase(periods);
        lines.WarnOfRest(_record);
        return periods;
    }

    private void NextLine()
    {
        if (!_record.Next())
            throw lines.CutShort();
    }

    private InputException ExplicitForm() =>
        lines.Error("EXPLICIT time files are not supported. Order the core by period, and name each period's first column and row.");

    private bool NamesAreKnown() => Fields.Count >= 3 && core.Columns.Find(Fields[0]) >= 0 && core.Rows.Names.Find(Fields[1]) >= 0;

    private void ReadPeriod()
    {
        if (Fields.Count == 1 && Fields.Keyword(0) is "ROWS" or "COLUMNS")
            throw ExplicitForm();
        if (!NamesAreKnown() && !(Fields.TrySplitAt(FixedLayout) && NamesAreKnown()))
        {
            Fields.Split();
            throw lines.Error(
                Fields.Count < 3 ? "expected a period's first column, its first row and its name."
                : core.Columns.Find(Fields[0]) < 0 ? $"column {Fields.Quote(0)} is not in the core file."
                : $"row {Fields.Quote(1)} is not in the core file.");
        }

        // The first period starts the core, whichever row it names: that is often the objective.
        var name = Fields.Join(2, Fields.CountBeforeComment(3));
        var (column, row) = _names.Count == 0 ? (0, 0) : (core.Columns.Find(Fields[0]), core.Rows.Names.Find(Fields[1]));
        if (_names.Count > 0 && (column <= _columnStarts[^1] || row < _rowsPassed.Declared))
            throw lines.Error($"period '{name}' does not start after period '{_names[^1]}'. List the periods in the core's order.");
        if (!_lineOf.TryAdd(name, lines.Number))
            throw lines.Error($"period '{name}' is named twice.");
        if (_names.Count == MostPeriods)
            throw lines.Error($"there are more periods than the limit of {MostPeriods}.");

        for (; _rowsPassed.Declared < row; _rowsPassed.Declared++)
            _rowsPassed.Constraints += core.Rows.PlaceOf(_rowsPassed.Declared) >= 0 ? 1 : 0;
        _names.Add(name);
        _rowStarts.Add(_rowsPassed.Constraints);
        _columnStarts.Add(column);
    }

    private void CheckStaircase(Periods periods)
    {
        var model = core.Model;
        for (var j = 0; j < model.ColumnCount; j++)
        {
            var stage = periods.StageOfColumn(j);
            foreach (var i in model.Matrix.RowsOf(j))
            {
                if (periods.StageOfRow(i) < stage)
                {
                    var cause = $"row '{model.RowName(i)}' of period '{_names[periods.StageOfRow(i)]}' uses column '{model.ColumnName(j)}'";
                    throw new InputException(lines.FileName, _lineOf[_names[stage]], $"{cause} of the later period '{_names[stage]}'.");
                }
            }
        }
    }
}
