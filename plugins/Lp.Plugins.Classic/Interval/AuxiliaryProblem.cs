namespace Lp.Plugins.Classic;

/// <summary>The ways of solving an <see cref="AuxiliaryProblem"/>.</summary>
internal enum AuxiliaryMethod
{
    /// <summary>From the optimal corner, all at once (Robers and Ben-Israel; dissertation 2.2).</summary>
    Subopt1,

    /// <summary>From the corner at which the added row is least (Charnes, Granot and Phillips; dissertation 2.3).</summary>
    Subopt2,

    /// <summary>From the optimal corner, one active row at a time (Arenales VI, 5).</summary>
    Dual,
}

/// <summary>
/// The optimum over the active rows and one that their corner violates. With <c>z = Bx</c> it is a continuous knapsack problem: z has
/// only bounds, and the added row is <c>d inverse(B) z</c>. One z ends between its bounds, and its row is the one to drop.
/// </summary>
internal sealed class AuxiliaryProblem(RowPartition partition, OptimalCorner corner, AuxiliaryMethod method)
{
    private readonly PiecewiseLine<Tiered> _line = new();
    private readonly List<(int Row, double Entry)> _entries = [];
    private readonly double[] _weights = new double[partition.Form.RowCount];
    private int _added, _side;

    /// <summary>The rows with smaller entries than this are held where they are.</summary>
    private double _least;

    /// <summary>If the problem is infeasible, the multipliers that prove the model so.</summary>
    public double[] Farkas => Array.ConvertAll(_weights, weight => _side * weight);

    /// <summary>How far the added row may stay beyond its bound.</summary>
    private Tiered Allowance => new(0, partition.Tolerance * Math.Max(1, Math.Abs(partition.Bound(_added, _side))) / 2);

    /// <summary>Adds a row that is beyond its bound on one side. Returns the row to drop, or null if there is no solution.</summary>
    public int? Solve(int added, int side)
    {
        (_added, _side) = (added, side);
        partition.Basis.InverseRow(partition.Basis.RowOf(added), _weights);
        _entries.Clear();
        var safe = RowPartition.SafePivot;
        for (var j = 0; j < partition.Form.OwnCount; j++)
        {
            var entry = partition.CanMove(j) ? EntryOf(j) : 0;
            if (Math.Abs(entry) <= RowPartition.LeastEntry)
                continue;
            _entries.Add((j, entry));
            safe = Math.Max(safe, RowPartition.SafePivot * Math.Abs(entry));
        }

        // To drop a row with a tiny entry would leave B nearly singular, so that is the last resort.
        var dropped = SolveWith(least: 0);
        return dropped is { } row && Math.Abs(EntryOf(row)) < safe ? SolveWith(safe) ?? SolveWith(least: 0) : dropped;
    }

    /// <summary>Shifts the costs of the rows that were held, by the little that the exchange would change their rates.</summary>
    public void KeepHeldRows(int dropped)
    {
        var price = 1 / EntryOf(dropped) * corner.Rate(dropped);
        foreach (var (row, entry) in _entries)
        {
            if (Math.Abs(entry) < _least)
                corner.ShiftCost(row, entry * price);
        }
    }

    /// <summary>The rows that <see cref="FromTheOptimalCorner"/> moved, the cheapest first, and the side at which each ended.</summary>
    public IEnumerable<(int Row, int Side)> Crossed() => _line.Passed.ToArray()
        .OrderBy(point => (point.Step.Major, point.Step.Minor, point.Index))
        .Select(point => (point.Index, -_side * Math.Sign(EntryOf(point.Index))));

    /// <summary>An active row's entry of <c>d inverse(B)</c>.</summary>
    private double EntryOf(int row) => -partition.Form.Dot(row, _weights);

    private int? SolveWith(double least)
    {
        _least = least;
        _line.Clear();
        return method == AuxiliaryMethod.Subopt2 ? FromTheLeastCorner() : FromTheOptimalCorner();
    }

    /// <summary>
    /// Moves the rows that lessen the violation to their other bounds, in the order of what a unit of it costs, until one mends it
    /// (lemma 3). Returns that row, or null if all together fall short.
    /// </summary>
    private int? FromTheOptimalCorner()
    {
        foreach (var (row, entry) in _entries)
        {
            var way = -_side * Math.Sign(entry);
            if (Math.Abs(entry) >= _least && corner.Room(row, way) is { Sign: > 0 } room)
                _line.Add(way / Math.Abs(entry) * corner.Rate(row), Math.Abs(entry) * room, row);
        }

        return _line.Minimum(corner.Room(_added, _side) + Allowance)?.Index;
    }

    /// <summary>
    /// Puts every row where the added one is least, and fills that up in the order of gain per unit: until it reaches its lower bound,
    /// at P1, or would pass its upper, at P2. The added row is violated at the optimal corner, so the gains alone end short of the first
    /// (case I) or beyond the second (case II), and never between. Returns the row at P1 or P2, or null if lemma 1 fails.
    /// </summary>
    private int? FromTheLeastCorner()
    {
        var wanted = _side * (corner.Room(_added, _side) + Allowance);
        foreach (var (row, entry) in _entries)
        {
            if (Math.Abs(entry) < _least)
                continue;
            var (down, up) = (corner.Room(row, -Math.Sign(entry)), corner.Room(row, Math.Sign(entry)));
            wanted += Math.Abs(entry) * down;
            _line.Add(1 / entry * corner.Rate(row), Math.Abs(entry) * (down + up), row);
        }

        return wanted.Sign < 0 ? null : _line.Minimum(-1 * wanted)?.Index;
    }
}
