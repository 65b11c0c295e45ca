namespace Lp;

/// <summary>
/// A node of a search tree has been dealt with. Values are in the model's own sense. A node is not counted among the iterations.
/// </summary>
public readonly record struct NodeEvent
{
    /// <summary>The branchings between the root and the node.</summary>
    public int Depth { get; init; }

    /// <summary>The nodes that still wait.</summary>
    public int Open { get; init; }

    /// <summary>The objective of the best feasible point so far, if there is one.</summary>
    public double? Objective { get; init; }

    /// <summary>The bound that the whole tree proves, if it is finite.</summary>
    public double? Bound { get; init; }
}
