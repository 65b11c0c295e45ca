namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Branches where the cuts have stalled. Tangents hold everywhere, so all nodes share one relaxation and differ only in bounds.
/// The search plunges into the nearer child, and goes on from the open node with the best bound.
/// </summary>
internal sealed class ConvexTree(LiftedModel model, OuterRelaxation lp, KelleyLoop kelley, BestPoint best, Effort effort)
{
    private readonly double[] _rootLower = lp.Lower.ToArray();
    private readonly double[] _rootUpper = lp.Upper.ToArray();
    private readonly PriorityQueue<Branch, double> _open = new();
    private readonly PseudoCosts _costs = new(model.Problem.ColumnCount);

    /// <summary>The least bound of the nodes that were left without being found infeasible.</summary>
    private double _floor = double.PositiveInfinity;

    /// <summary>Searches below a solved root, and gives the bound that the whole tree proves.</summary>
    public (Ending Ending, double Bound) Search(double rootBound, int rounds)
    {
        var next = Split(null, rootBound);
        Report(0, next);
        while (next is not null || _open.TryDequeue(out next, out _))
        {
            var node = next;
            if (best.Closes(node.Bound))
            {
                (_floor, next) = (Math.Min(_floor, node.Bound), null);
                continue;
            }

            Enter(node);
            var ending = effort.IsSpent ? Ending.Stopped : kelley.Run(rounds);
            if (ending == Ending.Stopped)
                return (ending, Bound(node));

            var bound = Math.Max(node.Bound, kelley.Bound);
            if (ending is Ending.Settled or Ending.Closed)
                _costs.Record(node.Change.Column, !node.Change.IsUpper, node.Distance, bound - node.Bound, ending == Ending.Closed);
            if (ending is not (Ending.Settled or Ending.Infeasible))
                _floor = Math.Min(_floor, bound);
            next = ending == Ending.Settled ? Split(node, bound) : null;
            Report(node.Depth, next);
        }

        return (Ending.Settled, _floor);
    }

    private double Bound(Branch? current) =>
        Math.Min(Math.Min(_floor, current?.Bound ?? _floor), _open.TryPeek(out _, out var least) ? least : _floor);

    private void Enter(Branch node)
    {
        var (lower, upper) = (_rootLower.ToArray(), _rootUpper.ToArray());
        for (var step = node; step is not null; step = step.Parent)
        {
            var (j, isUpper, value) = step.Change;
            (lower[j], upper[j]) = isUpper ? (lower[j], Math.Min(upper[j], value)) : (Math.Max(lower[j], value), upper[j]);
        }

        lp.SetBounds(model.Problem.Integers, lower, upper);
    }

    /// <summary>
    /// Opens one child and returns the other. A value that only looks whole is the last resort, and a node without one is left.
    /// </summary>
    private Branch? Split(Branch? parent, double bound)
    {
        var point = kelley.Point;
        int[] candidates = [.. model.Problem.Integers.Where(j => !double.IsInteger(point[j]))];
        if (candidates.Length == 0 || (candidates.All(j => Tolerances.IsWhole(point[j])) && best.IsProvenBy(bound)))
        {
            _floor = Math.Min(_floor, bound);
            return null;
        }

        var column = candidates.MaxBy(j => (!Tolerances.IsWhole(point[j]), Score(j, point[j] - Math.Floor(point[j]))));
        var (floor, depth) = (Math.Floor(point[column]), (parent?.Depth ?? 0) + 1);
        var down = new Branch(parent, new(column, true, floor), point[column] - floor, bound, depth);
        var up = new Branch(parent, new(column, false, floor + 1), 1 - down.Distance, bound, depth);
        _open.Enqueue(down.Distance < 0.5 ? up : down, bound);
        return down.Distance < 0.5 ? down : up;
    }

    private double Score(int column, double fraction) =>
        Math.Max(1e-6 * _costs.Mean, fraction * _costs.Of(column, false))
        * Math.Max(1e-6 * _costs.Mean, (1 - fraction) * _costs.Of(column, true));

    private void Report(int depth, Branch? next) => effort.Observer?.NodeEnded(new NodeEvent
    {
        Depth = depth,
        Open = _open.Count + (next is null ? 0 : 1),
        Objective = effort.InUserSense(best.Objective),
        Bound = effort.InUserSense(Math.Min(Bound(next), best.Objective)),
    });

    private sealed record Branch(Branch? Parent, BoundChange Change, double Distance, double Bound, int Depth);
}
