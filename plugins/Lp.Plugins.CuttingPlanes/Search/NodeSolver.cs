namespace Lp.Plugins.CuttingPlanes;

/// <summary>What is left of a node. With nothing set, it has been pruned.</summary>
/// <param name="Preferred">The child to go on with. The domain and the relaxation are its parent's.</param>
/// <param name="Other">Its sibling.</param>
/// <param name="Unfinished">The node itself, if a limit came first.</param>
/// <param name="LostBound">The node's bound, if that is short of the cutoff but the node is not worth splitting or cannot be split.</param>
internal readonly record struct NodeOutcome(Node? Preferred = null, Node? Other = null, Node? Unfinished = null, double? LostBound = null);

/// <summary>Solves one node: propagates its branch, solves its relaxation, and prunes it, takes its point or splits it.</summary>
internal sealed class NodeSolver(Workspace work, Heuristics heuristics)
{
    private readonly Branching _branching = new(work);
    private readonly ReducedCostFixing _fixing = new();
    private readonly List<(int Column, double Value)> _fractional = [];
    private readonly List<BoundChange> _changes = [];
    private long _pivots;

    /// <summary>The bound that the last change led to.</summary>
    private double _reached;

    public long Nodes { get; private set; }

    /// <summary>The domain must be that of the node's path.</summary>
    public NodeOutcome Solve(Node node, bool mayRunHeuristics)
    {
        Nodes++;
        _changes.Clear();
        var verdict = node.Branch is { } branch ? Impose(branch) : SolveRelaxation();
        if (node.Branch is { } taken && verdict is Verdict.Solved or Verdict.Hopeless)
            work.PseudoCosts.Record(taken.Column, !taken.IsUpper, node.Distance, _reached - node.ParentBound, verdict == Verdict.Hopeless);
        if (verdict == Verdict.Solved && mayRunHeuristics && node.Depth > 0 && work.Settings.Heuristics && heuristics.InTree(_pivots))
            verdict = SolveRelaxation();

        while (verdict == Verdict.Solved)
        {
            var bound = work.Lp.Bound;
            if (!FindCandidates())
            {
                return bound > work.Lp.Cutoff ? default
                    : work.Incumbent.Meets(bound) ? new(LostBound: bound)
                    : Unsolved(node with { Bound = Math.Max(node.Bound, bound) });
            }

            _fixing.Take(work);
            if (!_fixing.Apply(work, _changes))
                return default;

            // Propagation may have cut the point off.
            if (_fractional.Exists(one => one.Value < work.Domain.Lower[one.Column] || one.Value > work.Domain.Upper[one.Column]))
            {
                verdict = SolveRelaxation();
                continue;
            }

            var basis = work.Lp.Session.SaveBasis();
            var choice = _branching.Choose(_fractional, bound, basis, Nodes, _pivots);
            if (choice.Forced is not { } forced)
                return Split(node, choice, bound, basis);
            verdict = Impose(forced);
        }

        return verdict == Verdict.Hopeless ? default : verdict == Verdict.Stopped ? new(Unfinished: node) : Unsolved(node);
    }

    private Verdict Impose(BoundChange change)
    {
        _changes.Add(change);
        _reached = double.PositiveInfinity;
        return work.Domain.Impose(change) ? SolveRelaxation() : Verdict.Hopeless;
    }

    private Verdict SolveRelaxation()
    {
        var before = work.Effort.Iterations;
        var verdict = work.Lp.Solve();
        (_pivots, _reached) = (_pivots + work.Effort.Iterations - before + 2, work.Lp.Bound);
        return verdict;
    }

    /// <summary>
    /// Lists the columns to branch on, and takes the point if it is whole. Returns whether the node still needs splitting.
    /// </summary>
    private bool FindCandidates()
    {
        work.FindFractional(_fractional);
        if (_fractional.Count == 0)
        {
            // Beside a large coefficient, even a fraction within the tolerance can be what makes the point so good.
            work.FindFractional(_fractional, tolerance: 0);
            work.Offer(work.Lp.Values);
        }
        else if (work.Settings.Heuristics)
        {
            heuristics.Round(_fractional);
        }

        return _fractional.Count > 0 && work.Lp.Bound <= work.Lp.Cutoff;
    }

    /// <summary>A node whose relaxation gives nothing to go by is split on any column that has a choice left, or solved apart.</summary>
    private NodeOutcome Unsolved(Node node)
    {
        var (lower, upper) = (work.Domain.Lower, work.Domain.Upper);
        var place = Array.FindIndex(work.Problem.Integers, j => lower[j] < upper[j] && double.IsFinite(upper[j] - lower[j]));
        if (place < 0)
        {
            var isLeaf = Array.TrueForAll(work.Problem.Integers, work.Domain.IsFixed);
            var best = isLeaf ? work.Incumbent.Complete(work.Problem.Origin, lower) : null;
            return best is null && work.IsSpent ? new(Unfinished: node) : new(LostBound: Math.Max(node.Bound, best ?? node.Bound));
        }

        var column = work.Problem.Integers[place];
        var middle = Math.Floor((lower[column] + upper[column]) / 2) + 0.5;
        return Split(node, new Choice(column, middle, node.Bound, node.Bound), node.Bound, null);
    }

    private NodeOutcome Split(Node node, Choice choice, double bound, Basis? basis)
    {
        var path = _changes.Count == 0 ? node.Path : new NodePath(node.Path, [.. _changes]);
        Node Child(bool isUp)
        {
            var side = Branching.Side(choice.Column, choice.Value, isUp);
            var known = Math.Max(node.Bound, isUp ? choice.UpBound : choice.DownBound);
            return new Node(path, side, Math.Abs(side.Value - choice.Value), bound, known, node.Depth + 1, basis);
        }

        // Going up usually settles more of the other columns, so it is preferred unless the value is near the floor.
        var prefersUp = choice.Value - Math.Floor(choice.Value) > 0.3;
        return new(Child(prefersUp), Child(!prefersUp));
    }
}
