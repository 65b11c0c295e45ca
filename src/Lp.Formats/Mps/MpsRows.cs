using System.Text;
using Lp.Formats.Models;
using Lp.Formats.Text;

namespace Lp.Formats.Mps;

/// <summary>Reads the ROWS, RHS and RANGES sections, and keeps each row's bounds up to date with them.</summary>
internal sealed class MpsRows(LineReader lines, MpsRecord record, ModelDraft draft)
{
    /// <summary>The place of the objective row.</summary>
    public const int Objective = NonlinearPart.Objective;

    /// <summary>The place of any other N row: these constrain nothing, and are left out of the model.</summary>
    public const int Dropped = -2;

    /// <summary>
    /// Starts the comment <c>*EXACT row bound</c>. For some pairs of bounds, no range added to one rounds to the other;
    /// the writer then gives that bound in a comment, which other readers pass over.
    /// </summary>
    public const string ExactBoundComment = "*EXACT";

    /// <summary>A range and its sum with a bound are each rounded once, which together is less than this share of the sum.</summary>
    private const double Rounding = 1e-15;

    private readonly MpsSet _rhsSet = new(lines, "RHS");
    private readonly MpsSet _rangeSet = new(lines, "RANGES");
    private readonly List<int> _places = [];
    private readonly List<(char Type, double? Rhs, double? Range)> _rows = [];
    private byte[]? _objectiveName;
    private bool _hasObjective;

    /// <summary>All the declared rows, N rows included.</summary>
    public NameTable Names { get; } = new();

    public ReadOnlySpan<byte> RightHandSideSet => _rhsSet.Name;

    public ReadOnlySpan<byte> RangeSet => _rangeSet.Name;

    public static bool CanBeMet((double Lower, double Upper) bounds) =>
        bounds.Lower < Numbers.InfiniteBound && bounds.Upper > -Numbers.InfiniteBound;

    public double RightHandSideOf(int declared) => _rows[declared].Rhs ?? 0;

    /// <summary>The bounds that a row's type and range give it at some right-hand side.</summary>
    public (double Lower, double Upper) BoundsAt(int declared, double rhs)
    {
        var (type, _, range) = _rows[declared];
        var width = Math.Abs(range ?? (type == 'E' ? 0 : double.PositiveInfinity));
        return type == 'L' || (type == 'E' && range < 0)
            ? (double.IsFinite(width) ? rhs - width : double.NegativeInfinity, rhs)
            : (rhs, double.IsFinite(width) ? rhs + width : double.PositiveInfinity);
    }

    /// <summary>A declared row's number in the model, or <see cref="Objective"/> or <see cref="Dropped"/>.</summary>
    public int PlaceOf(int declared) => _places[declared];

    public void NameObjective(ReadOnlySpan<byte> name) =>
        _objectiveName = Names.Count == 0 ? name.ToArray() : throw lines.Error("OBJNAME must come before the ROWS section.");

    public void CheckObjective()
    {
        if (_objectiveName is not null && !_hasObjective)
            throw lines.Error($"OBJNAME names {LineReader.Quote(_objectiveName)}, which is no N row of the ROWS section.");
    }

    public void ReadRow()
    {
        var type = record.Fields[0] is [var letter] ? char.ToUpperInvariant((char)letter) : default;
        if (type is not ('N' or 'E' or 'L' or 'G'))
            throw lines.Error($"{record.Fields.Quote(0)} is no row type: use N, E, L or G.");
        var name = record.ReadRow();
        var declared = Names.Add(name, out var isNew);
        if (!isNew)
            throw lines.Error($"row {Names.Quote(declared)} is declared twice.");

        draft.CheckSize(declared);
        _rows.Add((type, null, null));
        if (type != 'N')
        {
            _places.Add(draft.AddRow(Names.Text(declared), 0, 0));
            UpdateBounds(declared);
        }
        else if (!_hasObjective && (_objectiveName is null || name.SequenceEqual(_objectiveName)))
        {
            _places.Add(Objective);
            _hasObjective = true;
        }
        else
        {
            _places.Add(Dropped);
            lines.Warn("further N rows", $"N row {Names.Quote(declared)} is not the objective, and is left out.");
        }
    }

    public void ReadRightHandSides() => ReadValues(_rhsSet, isRange: false);

    public void ReadRanges() => ReadValues(_rangeSet, isRange: true);

    public void ReadComment()
    {
        var fields = record.Fields;
        var declared = fields.Count == 3 && Ascii.Equals(fields[0], ExactBoundComment) ? Names.Find(fields[1]) : -1;
        if (declared < 0 || _places[declared] < 0 || !Numbers.TryParse(fields[2], out var exact) || !double.IsFinite(exact))
            return;

        // The comment corrects rounding only, so it does no harm once the row has been edited.
        var (lower, upper) = BoundsAt(declared, RightHandSideOf(declared));
        var (rounded, bounds) = _rows[declared].Type == 'G' ? (upper, draft.RowUpper) : (lower, draft.RowLower);
        if (Math.Abs(rounded - exact) <= Rounding * Math.Abs(exact))
            bounds[_places[declared]] = Numbers.AsBound(exact);
    }

    private void ReadValues(MpsSet set, bool isRange)
    {
        record.ReadPairs(Names, nameIsOptional: true);
        if (!set.Counts(record.Name))
            return;
        foreach (var (declared, value) in record.Pairs)
        {
            var row = _rows[declared];
            if ((isRange ? row.Range : row.Rhs) is { } earlier && earlier != value)
                lines.Warn("repeated values", $"row {Names.Quote(declared)} is given a value again; the last one counts.");
            _rows[declared] = isRange ? row with { Range = value } : row with { Rhs = value };
            if (_places[declared] >= 0)
                UpdateBounds(declared);
            else if (isRange)
                lines.Warn("ranges on N rows", $"the range of N row {Names.Quote(declared)} is ignored.");
            else if (_places[declared] == Objective)
                draft.Constant = double.IsFinite(value) ? 0 - value : throw lines.Error("the objective's constant is infinite.");
        }
    }

    private void UpdateBounds(int declared)
    {
        var (lower, upper) = BoundsAt(declared, RightHandSideOf(declared));
        if (!CanBeMet((lower, upper)))
            throw lines.Error($"row {Names.Quote(declared)} cannot meet its infinite right-hand side (1e20 or more in size).");
        draft.RowLower[_places[declared]] = Numbers.AsBound(lower);
        draft.RowUpper[_places[declared]] = Numbers.AsBound(upper);
    }
}
