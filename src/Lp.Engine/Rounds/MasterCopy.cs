using Lp.Workers;

namespace Lp.Engine.Rounds;

/// <summary>
/// The master as its worker has it, kept so that another can take over. A change costs about its own size, and memory follows the live
/// rows and columns, not their history: an entry belongs to the later of its row and column, and goes when that is removed.
/// </summary>
internal sealed class MasterCopy
{
    private readonly Model _start;
    private readonly List<Line> _rows = [];
    private readonly List<Line> _columns = [];

    public MasterCopy(Model start)
    {
        _start = start;
        _rows.AddRange(start.RowLower.Select((lower, i) => new Line([], []) { Lower = lower, Upper = start.RowUpper[i] }));
        Add(_columns, _rows, start.Matrix, start.Costs.AsSpan(), start.ColumnLower.AsSpan(), start.ColumnUpper.AsSpan());
    }

    public void Apply(SessionChange change)
    {
        switch (change)
        {
            case SessionChange.SetCosts set:
                for (var k = 0; k < set.Columns.Length; k++)
                    _columns[set.Columns[k]].Cost = set.Costs[k];
                break;
            case SessionChange.SetColumnBounds set:
                Bound(_columns, set.Columns, set.Lower, set.Upper);
                break;
            case SessionChange.SetRowBounds set:
                Bound(_rows, set.Rows, set.Lower, set.Upper);
                break;
            case SessionChange.AddColumns add:
                Add(_columns, _rows, add.Entries, add.Costs, add.Lower, add.Upper);
                break;
            case SessionChange.AddRows add:
                Add(_rows, _columns, add.Entries, [], add.Lower, add.Upper);
                break;
            case SessionChange.RemoveColumns remove:
                Remove(_columns, remove.Columns);
                break;
            case SessionChange.RemoveRows remove:
                Remove(_rows, remove.Rows);
                break;
            default:
                throw new ArgumentException($"The master's copy does not know the change {change.GetType().Name}.", nameof(change));
        }
    }

    public Model ToModel()
    {
        var (ofColumns, ofRows) = (Entries(_columns, _rows), Entries(_rows, _columns).Transpose());
        var matrix = new SparseMatrixBuilder();
        for (var j = 0; j < _columns.Count; j++)
        {
            matrix.Add(ofColumns.RowsOf(j), ofColumns.ValuesOf(j));
            matrix.Add(ofRows.RowsOf(j), ofRows.ValuesOf(j));
            matrix.EndColumn();
        }

        return new Model(matrix.Build(_rows.Count))
        {
            Sense = _start.Sense,
            ObjectiveConstant = _start.ObjectiveConstant,
            Costs = [.. _columns.Select(column => column.Cost)],
            ColumnLower = [.. _columns.Select(column => column.Lower)],
            ColumnUpper = [.. _columns.Select(column => column.Upper)],
            RowLower = [.. _rows.Select(row => row.Lower)],
            RowUpper = [.. _rows.Select(row => row.Upper)],
        };
    }

    private static void Bound(List<Line> lines, int[] places, double[] lower, double[] upper)
    {
        for (var k = 0; k < places.Length; k++)
            (lines[places[k]].Lower, lines[places[k]].Upper) = (lower[k], upper[k]);
    }

    private static void Add(
        List<Line> lines, List<Line> across, SparseMatrix entries,
        ReadOnlySpan<double> costs, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        for (var k = 0; k < entries.ColumnCount; k++)
        {
            var places = entries.RowsOf(k);
            var crossed = new Line[places.Length];
            for (var e = 0; e < places.Length; e++)
                crossed[e] = across[places[e]];
            var cost = costs.IsEmpty ? 0 : costs[k];
            lines.Add(new Line(crossed, entries.ValuesOf(k).ToArray()) { Cost = cost, Lower = lower[k], Upper = upper[k] });
        }
    }

    private static void Remove(List<Line> lines, int[] places)
    {
        foreach (var place in places)
            lines[place].Remove();
        lines.RemoveAll(line => line.Place == Line.Removed);
    }

    /// <summary>The entries that belong to the lines, with a column for each.</summary>
    private static SparseMatrix Entries(List<Line> lines, List<Line> across)
    {
        for (var k = 0; k < across.Count; k++)
            across[k].Place = k;
        var matrix = new SparseMatrixBuilder();
        foreach (var line in lines)
        {
            foreach (var (crossed, value) in line.Crossed.Zip(line.Values).Where(entry => entry.First.Place != Line.Removed))
                matrix.Add(crossed.Place, value);
            matrix.EndColumn();
        }

        return matrix.Build(across.Count);
    }

    /// <summary>A row or column, with its entries in the lines of the other kind that were there before it.</summary>
    private sealed class Line(Line[] crossed, double[] values)
    {
        public const int Removed = -1;

        public Line[] Crossed { get; private set; } = crossed;

        public double[] Values { get; private set; } = values;

        public double Cost { get; set; }

        public double Lower { get; set; }

        public double Upper { get; set; }

        /// <summary>Its number while a model is built, or <see cref="Removed"/>.</summary>
        public int Place { get; set; }

        public void Remove() => (Place, Crossed, Values) = (Removed, [], []);
    }
}
