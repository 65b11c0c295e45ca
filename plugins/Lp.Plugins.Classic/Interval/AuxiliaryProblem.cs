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
internal sealed class AuxiliaryProblem(RowPartition partition, OptimalCorner corner)
{
    private readonly PiecewiseLine<Tiered> _line = new();
    private readonly List<(int Row, double Entry)> _entries = [];
    private readonly double[] _weights = new double[partition.Form.RowCount];
    private int _added, _side;

    /// <summary>If the problem is infeasible, the multipliers that prove the model so.</summary>
    public double[] Farkas => Array.ConvertAll(_weights, weight => _side * weight);

    /// <summary>How far the added row may stay beyond its bound.</summary>
    private Tiered Allowance => new(0, partition.Tolerance * Math.Max(1, Math.Abs(partition.Bound(_added, _side))) / 2);

    public void Add(int row, int side)
    {
        (_added, _side) = (row, side);
        partition.Basis.InverseRow(partition.Basis.RowOf(row), _weights);
        _entries.Clear();
        for (var j = 0; j < partition.Form.OwnCount; j++)
        {
            if (partition.CanMove(j) && -partition.Form.Dot(j, _weights) is var entry && Math.Abs(entry) > RowPartition.LeastEntry)
                _entries.Add((j, entry));
        }
    }

    /// <summary>
    /// Moves the rows that lessen the violation to their other bounds, in the order of what a unit of it costs, until one mends it
    /// (lemma 3). Returns that row, or null if all together fall short.
    /// </summary>
    public int? FromTheOptimalCorner()
    {
        _line.Clear();
        foreach (var (row, entry) in _entries)
        {
            var way = -_side * Math.Sign(entry);
            if (corner.Room(row, way) is { Sign: > 0 } room)
                _line.Add(way / Math.Abs(entry) * corner.Rate(row), Math.Abs(entry) * room, row);
        }

        return _line.Minimum(corner.Room(_added, _side) + Allowance)?.Index;
    }

    /// <summary>The rows that <see cref="FromTheOptimalCorner"/> moved, the cheapest first, and the side at which each ended.</summary>
    public IEnumerable<(int Row, int Side)> Crossed() => _line.Passed.ToArray()
        .OrderBy(point => (point.Step.Major, point.Step.Minor, point.Index))
        .Select(point => (point.Index, _side * Math.Sign(partition.Form.Dot(point.Index, _weights))));

    /// <summary>
    /// Puts every row where the added one is least, and fills that up in the order of gain per unit: until it reaches its lower bound,
    /// at P1, or would pass its upper, at P2. The added row is violated at the optimal corner, so the gains alone end short of the first
    /// (case I) or beyond the second (case II), and never between. Returns the row at P1 or P2, or null if lemma 1 fails.
    /// </summary>
    public int? FromTheLeastCorner()
    {
        _line.Clear();
        var wanted = _side * (corner.Room(_added, _side) + Allowance);
        foreach (var (row, entry) in _entries)
        {
            var (down, up) = (corner.Room(row, -Math.Sign(entry)), corner.Room(row, Math.Sign(entry)));
            wanted += Math.Abs(entry) * down;
            _line.Add(1 / entry * corner.Rate(row), Math.Abs(entry) * (down + up), row);
        }

        return wanted.Sign < 0 ? null : _line.Minimum(-1 * wanted)?.Index;
    }
}
