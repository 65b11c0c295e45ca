namespace Lp.Plugins.CuttingPlanes;

/// <summary>A new lower or upper bound for a column.</summary>
internal readonly record struct BoundChange(int Column, bool IsUpper, double Value);

/// <summary>
/// The columns' bounds at one place in a search, with a trail by which changes are undone. A change is carried through the rows:
/// what the other columns leave of a row bounds each of its own.
/// </summary>
internal sealed class Domain
{
    /// <summary>A column with many values is tightened only by this share of its range or more, so that no endless creep begins.</summary>
    private const double LeastShare = 0.05;

    /// <summary>A bound derived from terms this many times its own size has too few digits left.</summary>
    private const double MostCancellation = 1e7;

    private readonly IntegerProblem _problem;
    private readonly RowSums[] _sums;
    private readonly List<BoundChange> _trail = [];
    private readonly Queue<int> _queue = [];
    private readonly bool[] _isChanged;

    public Domain(IntegerProblem problem)
    {
        (_problem, _sums, _isChanged) = (problem, new RowSums[problem.RowCount], new bool[problem.ColumnCount]);
        (Lower, Upper) = ([.. problem.Model.ColumnLower], [.. problem.Model.ColumnUpper]);
        for (var j = 0; j < Lower.Length; j++)
        {
            if (problem.IsWhole[j])
                (Lower[j], Upper[j]) = (Math.Ceiling(Lower[j] - Tolerances.Data), Math.Floor(Upper[j] + Tolerances.Data));
            IsEmptyAtStart |= Lower[j] > Upper[j];
            if (Lower[j] != problem.Model.ColumnLower[j] || Upper[j] != problem.Model.ColumnUpper[j])
                NoteChange(j);
        }

        for (var i = 0; i < _sums.Length; i++)
        {
            _sums[i] = RowSums.Of(problem.Rows.RowsOf(i), problem.Rows.ValuesOf(i), Lower, Upper);
            IsEmptyAtStart |= problem.Model.RowLower[i] > problem.Model.RowUpper[i];
            Enqueue(i);
        }
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>Whether the problem's own bounds cross.</summary>
    public bool IsEmptyAtStart { get; }

    /// <summary>The place on the trail, to which <see cref="Undo"/> returns.</summary>
    public int Mark => _trail.Count;

    /// <summary>The matrix entries that have been read.</summary>
    public long Work { get; private set; }

    /// <summary>The columns whose bounds may differ from what they were at the last <see cref="ForgetChanges"/>.</summary>
    public List<int> Changed { get; } = [];

    public bool IsFixed(int column) => Lower[column] == Upper[column];

    public bool IsBinary(int column) => _problem.IsWhole[column] && Lower[column] == 0 && Upper[column] == 1;

    /// <summary>A row's sums, computed afresh.</summary>
    public RowSums SumsOf(int row) => RowSums.Of(_problem.Rows.RowsOf(row), _problem.Rows.ValuesOf(row), Lower, Upper);

    /// <summary>The bound that the change at a place on the trail set, as it is now.</summary>
    public BoundChange ChangeAt(int place) =>
        _trail[place] with { Value = (_trail[place].IsUpper ? Upper : Lower)[_trail[place].Column] };

    public void ForgetChanges()
    {
        foreach (var column in Changed)
            _isChanged[column] = false;
        Changed.Clear();
    }

    /// <summary>Applies a change if it is tighter. Returns false if it would leave the column no value.</summary>
    public bool Tighten(BoundChange change)
    {
        var (j, isUpper, value) = change;
        if (isUpper ? value >= Upper[j] : value <= Lower[j])
            return true;
        if (isUpper ? value < Lower[j] : value > Upper[j])
            return false;
        _trail.Add(change with { Value = isUpper ? Upper[j] : Lower[j] });
        Move(change, wakesRows: true);
        return true;
    }

    /// <summary>Applies a change and all that follows from it. Returns false if no point is left.</summary>
    public bool Impose(BoundChange change) => Tighten(change) && Propagate();

    /// <summary>Carries the changes through the rows. Returns false if one cannot be met.</summary>
    public bool Propagate()
    {
        var last = Work + 1000 + (20L * _problem.Rows.NonzeroCount);
        var isFeasible = true;
        while (_queue.TryDequeue(out var row))
        {
            if (isFeasible && Work < last)
                isFeasible = Propagate(row);
            _sums[row].IsQueued = false;
        }

        return isFeasible;
    }

    public void Undo(int mark)
    {
        while (_queue.TryDequeue(out var row))
            _sums[row].IsQueued = false;
        for (var place = _trail.Count - 1; place >= mark; place--)
            Move(_trail[place], wakesRows: false);
        _trail.RemoveRange(mark, _trail.Count - mark);
    }

    private void NoteChange(int column)
    {
        if (!_isChanged[column])
            Changed.Add(column);
        _isChanged[column] = true;
    }

    private void Enqueue(int row)
    {
        _sums[row].IsQueued = true;
        _queue.Enqueue(row);
    }

    private void Move(BoundChange change, bool wakesRows)
    {
        var (j, isUpper, value) = change;
        ref var bound = ref isUpper ? ref Upper[j] : ref Lower[j];
        var model = _problem.Model;
        var rows = model.Matrix.RowsOf(j);
        var entries = model.Matrix.ValuesOf(j);
        for (var k = 0; k < rows.Length; k++)
        {
            ref var sums = ref _sums[rows[k]];
            var isMost = entries[k] > 0 == isUpper;
            sums.Shift(isMost, entries[k], bound, value);
            if (wakesRows && !sums.IsQueued && sums.MayTighten(isMost, isMost ? model.RowLower[rows[k]] : model.RowUpper[rows[k]]))
                Enqueue(rows[k]);
        }

        bound = value;
        Work += rows.Length;
        NoteChange(j);
    }

    /// <summary>The running sums only choose the rows to look at. Whatever is concluded rests on fresh ones.</summary>
    private bool Propagate(int row)
    {
        var fresh = SumsOf(row);
        _sums[row] = fresh with { Reach = _sums[row].Reach, IsQueued = true };
        Work += _problem.Rows.RowsOf(row).Length;
        return PropagateSide(row, 1, _problem.Model.RowUpper[row] - fresh.Least, fresh.LeastInfinite, fresh)
            && PropagateSide(row, -1, fresh.Most - _problem.Model.RowLower[row], fresh.MostInfinite, fresh);
    }

    /// <summary>The row times <paramref name="sign"/> has <paramref name="room"/> left when its finite terms are least.</summary>
    private bool PropagateSide(int row, int sign, double room, int infinite, in RowSums sums)
    {
        if (infinite > 1 || double.IsInfinity(room) || (infinite == 0 && room >= sums.Reach))
            return true;
        if (infinite == 0 && room < -Tolerances.Infeasibility - (Tolerances.Summation * sums.Size))
            return false;

        var columns = _problem.Rows.RowsOf(row);
        var entries = _problem.Rows.ValuesOf(row);
        for (var k = 0; k < columns.Length; k++)
        {
            var (j, entry) = (columns[k], sign * entries[k]);
            var from = entry > 0 ? Lower[j] : Upper[j];
            if (entry == 0 || (infinite == 1 ? double.IsFinite(from) : Math.Abs(entry) * (Upper[j] - Lower[j]) <= room))
                continue;
            var bound = (infinite == 1 ? 0 : from) + (room / entry);
            if (sums.Size + Math.Abs(room) < MostCancellation * Math.Abs(entry) * (_problem.IsWhole[j] ? 100 : 1 + Math.Abs(bound)))
                Derive(j, entry > 0, bound, entry);
        }

        return true;
    }

    private void Derive(int j, bool isUpper, double bound, double entry)
    {
        // Mirrored, so that it is an upper bound.
        var (value, old, other) = isUpper ? (bound, Upper[j], Lower[j]) : (-bound, -Lower[j], -Upper[j]);
        if (_problem.IsWhole[j])
            value = Math.Floor(value + Math.Max(Tolerances.Integrality, Tolerances.Data / Math.Abs(entry)));
        if (value < other + Tolerances.Data)
            value = other;
        var range = double.IsFinite(other) ? old - other : Math.Abs(value);
        var isWorthIt = value == other || double.IsInfinity(old) || old - value > LeastShare * Math.Max(range, 1e-2);
        if ((isWorthIt || (_problem.IsWhole[j] && range < 1000)) && Math.Abs(value) < MostCancellation * 100)
            Tighten(new BoundChange(j, isUpper, isUpper ? value : 0 - value));
    }
}
