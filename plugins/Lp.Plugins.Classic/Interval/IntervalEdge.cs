namespace Lp.Plugins.Classic;

/// <summary>The row that ends a move by reaching a bound, that bound's side, and the move's length.</summary>
internal readonly record struct EdgeEnd(int Row, int Side, Tiered Length);

/// <summary>
/// The primal method's move along an edge, on which one active row changes and the others stay (Arenales VI, 3.3 and 4.2.1). While moves
/// have no length, every bound counts as wider by its own symbolic margin. Each move then gains a symbolic amount, so there is no cycle.
/// </summary>
internal sealed class IntervalEdge
{
    private readonly RowPartition _partition;
    private readonly SparseBasis _basis;
    private readonly PiecewiseLine<Tiered> _line = new();
    private readonly double[] _margins, _drifts;
    private int _moving, _way;

    public IntervalEdge(RowPartition partition)
    {
        var random = new Random(1);
        (_partition, _basis, Column) = (partition, partition.Basis, new double[partition.Form.RowCount]);
        (_margins, _drifts) = (Array.ConvertAll(_basis.Values, _ => 1 + random.NextDouble()), new double[_basis.Values.Length]);
    }

    /// <summary>How far each row of N falls as the moving row rises by 1.</summary>
    public double[] Column { get; }

    /// <summary>The side of the bound that a row violates, if only by a symbolic amount; or 0.</summary>
    public int Violation(int row) => Excess(row, 1).Sign > 0 ? 1 : Excess(row, -1).Sign > 0 ? -1 : 0;

    /// <summary>Takes back the symbolic moves.</summary>
    public void Settle() => Array.Clear(_drifts);

    /// <summary>The first bound that the move meets, or null if it meets none.</summary>
    public EdgeEnd? ToTheFirstBound(int row, int way)
    {
        Begin(row, way);
        for (var i = 0; i < Column.Length; i++)
        {
            if (Math.Abs(Column[i]) > RowPartition.LeastEntry)
                AddBound(i, Heading(i), Tiered.Wall);
        }

        return End(_line.Minimum(new Tiered(-1, 0)));
    }

    /// <summary>
    /// The least sum of violations on the edge, or null if it does not fall. Each bound that a row passes, into its interval or out of
    /// it, raises the slope by that row's speed (formula 32).
    /// </summary>
    public EdgeEnd? ToTheLeastInfeasibility(int row, int way)
    {
        Begin(row, way);
        var slope = 0.0;
        for (var i = 0; i < Column.Length; i++)
        {
            if (Math.Abs(Column[i]) <= RowPartition.LeastEntry)
                continue;
            var (heading, violation, speed) = (Heading(i), Violation(_basis.Basic[i]), new Tiered(Math.Abs(Column[i]), 0));
            slope += heading * violation * speed.Major;
            if (violation == -heading)
                AddBound(i, violation, speed);
            if (violation != heading)
                AddBound(i, heading, speed);
        }

        return slope < -RowPartition.LeastEntry ? End(_line.Minimum(new Tiered(slope, 0))) : null;
    }

    /// <summary>Makes the move last found. A row that was already at its bound, within the tolerance, stays exactly where it is.</summary>
    public void Follow(EdgeEnd end)
    {
        if (end.Length.Major > 0)
        {
            _basis.Move(_moving, _way * end.Length.Major, Column);
            _basis.Values[end.Row] = _partition.Bound(end.Row, end.Side);
            Settle();
        }
        else
        {
            _drifts[_moving] += _way * end.Length.Minor;
            for (var i = 0; i < Column.Length; i++)
                _drifts[_basis.Basic[i]] -= _way * end.Length.Minor * Column[i];
        }

        if (end.Row != _moving)
            _partition.Exchange(end.Row, _moving, Column);
    }

    private Tiered Excess(int row, int side) => new(_partition.Excess(row, side), (side * _drifts[row]) - _margins[row]);

    private int Heading(int i) => -_way * Math.Sign(Column[i]);

    /// <summary>The moving row never passes its own bound, whose index is -1.</summary>
    private void Begin(int row, int way)
    {
        (_moving, _way) = (row, way);
        _basis.Column(row, Column);
        _line.Clear();
        if (double.IsFinite(_partition.Bound(row, way)))
            _line.Add(new Tiered(-_partition.Excess(row, way), 0), Tiered.Wall, -1);
    }

    private void AddBound(int i, int side, Tiered rise)
    {
        if (!double.IsFinite(_partition.Bound(_basis.Basic[i], side)))
            return;
        var length = side / (_way * Column[i]) * Excess(_basis.Basic[i], side);
        _line.Add(length.Sign > 0 ? length : default, rise, (2 * i) + (side > 0 ? 1 : 0));
    }

    private EdgeEnd? End(Breakpoint<Tiered>? found) => found is not { } point ? null
        : point.Index < 0 ? new EdgeEnd(_moving, _way, point.Step)
        : new EdgeEnd(_basis.Basic[point.Index / 2], point.Index % 2 == 1 ? 1 : -1, point.Step);
}
