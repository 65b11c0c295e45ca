namespace Lp.Engine.DantzigWolfe;

/// <summary>The nodes that wait, best bound first and among equals the newest; and what is proven about those that are gone.</summary>
internal sealed class PriceTree
{
    private readonly PriorityQueue<PriceNode, (double Bound, long Order)> _open = new();
    private long _added;
    private double _closedBound = double.PositiveInfinity;

    /// <summary>A bound on every point outside the node in hand.</summary>
    public double Bound => Math.Min(_closedBound, _open.TryPeek(out var node, out _) ? node.Bound : double.PositiveInfinity);

    public void Add(PriceNode node) => _open.Enqueue(node, (node.Bound, -++_added));

    public PriceNode? Take() => _open.TryDequeue(out var node, out _) ? node : null;

    /// <summary>Gives up a node that may hold points. Its bound stays in force, so nothing is claimed that it has not proven.</summary>
    public void Close(PriceNode node) => _closedBound = Math.Min(_closedBound, node.Bound);
}
