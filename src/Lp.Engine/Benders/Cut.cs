using Lp.Workers;

namespace Lp.Engine.Benders;

/// <summary>
/// The function <c>Constant + Gradient'x</c>, with the blocks' multipliers that prove it. An optimality cut is a lower bound on its
/// group's cost; a feasibility cut must not be positive. It is plain data, and rests on nothing that a worker holds.
/// </summary>
/// <param name="Group">The group whose cost it bounds, or null for a feasibility cut.</param>
/// <param name="Constant">Its value at x = 0.</param>
/// <param name="Gradient">Its rates, by first-stage column.</param>
/// <param name="Proof">The duals of the group's parcels, or one block's Farkas multipliers.</param>
internal sealed record Cut(int? Group, double Constant, SparseVector Gradient, Share[] Proof)
{
    public double At(ReadOnlySpan<double> point) => Constant + Gradient.Dot(point);
}
