namespace Lp.Plugins.CuttingPlanes;

/// <summary>Bound changes below those of a parent. What propagation adds to them is found again, not stored.</summary>
internal sealed record NodePath(NodePath? Parent, BoundChange[] Changes);

/// <summary>A part of the tree that waits: one side of a branching, with what its parent knew.</summary>
/// <param name="Path">The changes down to the parent and at it.</param>
/// <param name="Branch">The side, or null at the root.</param>
/// <param name="Distance">How far the side is from the parent's value.</param>
/// <param name="ParentBound">The optimum of the parent's relaxation.</param>
/// <param name="Bound">A bound on the node.</param>
/// <param name="Depth">The branchings above it.</param>
/// <param name="Start">The parent's basis, unless there was no room to keep it.</param>
internal sealed record Node(
    NodePath? Path, BoundChange? Branch, double Distance, double ParentBound, double Bound, int Depth, Basis? Start);
