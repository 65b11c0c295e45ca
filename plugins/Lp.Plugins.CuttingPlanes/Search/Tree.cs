namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Best-bound search with dives. It takes the waiting node with the least bound, and follows one child after another from there
/// while they stay promising, since a child starts from its parent's factors and points are found deep in the tree.
/// </summary>
internal sealed class Tree(Workspace work, Root root)
{
    public const string RoundingTrouble = "Rounding errors kept the simplex method from solving a node, so the gap could not be closed.";

    /// <summary>A dive ends at a child that is more than this share of the way from the least bound to the cutoff.</summary>
    private const double DiveReach = 0.4;

    /// <summary>A better point that fixes many columns restarts a tree of fewer nodes than this.</summary>
    private const int NodesWorthKeeping = 3000;

    /// <summary>The memory for waiting nodes' bases. Later nodes start from whatever basis there is.</summary>
    private const long BasisBytes = 1 << 30;

    private readonly PriorityQueue<Node, (double Bound, int Shallowness)> _open = new();
    private readonly NodeSolver _solver = new(work, root.Heuristics);
    private readonly List<BoundChange> _changes = [];
    private int _rootMark = work.Domain.Mark;
    private int _pointsSeen = work.Incumbent.Count;

    /// <summary>The least bound of the nodes that had to be given up.</summary>
    private double _lostBound = double.PositiveInfinity;

    private double LeastOpen => _open.TryPeek(out var node, out _) ? node.Bound : double.PositiveInfinity;

    /// <summary>The end of the search, or null if it should start again from the root's domain.</summary>
    public SearchEnd? Run()
    {
        work.Lp.FollowsAllBounds = false;
        Push(new Node(null, null, 0, root.Bound, root.Bound, 0, null));
        while (LeastOpen <= work.Lp.Cutoff && _open.Count > 0)
        {
            if (work.IsSpent || _solver.Nodes >= work.Settings.NodeLimit)
                return new SearchEnd(Math.Min(LeastOpen, _lostBound), IsComplete: false);
            work.Domain.Undo(_rootMark);
            if (_pointsSeen != work.Incumbent.Count)
            {
                if (!root.Fixing.Apply(work))
                    break;
                (_rootMark, _pointsSeen) = (work.Domain.Mark, work.Incumbent.Count);
                if (_solver.Nodes < NodesWorthKeeping && work.Settings.NodeLimit == long.MaxValue && work.ShouldRestart)
                    return null;
            }

            Dive(_open.Dequeue());
        }

        var isSound = _lostBound > work.Lp.Cutoff || double.IsPositiveInfinity(_lostBound) || work.Incumbent.Meets(_lostBound);
        return new SearchEnd(_lostBound, isSound) { Doubt = isSound ? null : RoundingTrouble };
    }

    private void Push(Node node)
    {
        var hasRoom = (long)_open.Count * (work.Lp.Session.RowCount + work.Problem.ColumnCount) < BasisBytes;
        if (node.Bound <= work.Lp.Cutoff)
            _open.Enqueue(hasRoom ? node : node with { Start = null }, (node.Bound, -node.Depth));
    }

    private void Dive(Node first)
    {
        if (first.Start is { } start)
            work.Lp.Session.RestoreBasis(start);
        var isFeasible = Enter(first.Path);
        for (var node = first; node is not null;)
        {
            var outcome = isFeasible ? _solver.Solve(node, mayRunHeuristics: ReferenceEquals(node, first)) : default;
            if (outcome.Unfinished is { } again)
                Push(again);
            _lostBound = Math.Min(_lostBound, outcome.LostBound ?? double.PositiveInfinity);
            if (outcome.Other is { } other)
                Push(other);

            var (depth, next) = (node.Depth, outcome.Preferred);
            var least = Math.Min(LeastOpen, next?.Bound ?? double.PositiveInfinity);
            work.ReportNode(depth, _open.Count + (next is null ? 0 : 1), Math.Min(least, _lostBound));
            var goesOn = next is not null && !(next.Bound - least > DiveReach * (work.Lp.Cutoff - least))
                && _solver.Nodes < work.Settings.NodeLimit && !work.IsSpent;
            if (next is not null && !goesOn)
                Push(next);
            node = goesOn ? next : null;
        }
    }

    /// <summary>Takes the domain from the root's to that of a path, but for propagation, which the node's own branch sets off.</summary>
    private bool Enter(NodePath? path)
    {
        _changes.Clear();
        for (; path is not null; path = path.Parent)
            _changes.AddRange(path.Changes);
        return _changes.TrueForAll(work.Domain.Tighten);
    }
}
