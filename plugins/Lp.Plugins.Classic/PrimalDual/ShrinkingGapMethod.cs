namespace Lp.Plugins.Classic;

/// <summary>
/// Primal-dual II (Arenales II, 7), from a feasible basis and feasible duals. The duals go a share e of the way to the basis's own,
/// as far as they stay feasible, which leaves at most 1 - e of the gap. The variable that stopped them enters and lowers the primal
/// objective. If none stops them, the basis is optimal.
/// </summary>
/// <param name="walk">The feasible basis.</param>
/// <param name="duals">The feasible duals.</param>
/// <param name="gap">The gap at which to stop, relative to the objective or to 1.</param>
internal sealed class ShrinkingGapMethod(PairWalk walk, PairDuals duals, double gap)
{
    /// <summary>The share of the allowed gap that is used, so that the gap still holds when it is computed in another order.</summary>
    private const double UsedShare = 0.999;

    public PairEnding Solve() => walk.Repeat(Iterate);

    private PairEnding? Iterate()
    {
        if (duals.GapTo(walk.Basis.Values) <= AllowedGap())
            return PairEnding.Reached;

        walk.Prices.Compute(duals.Costs);
        if (walk.Choose(duals) is not { } entering)
        {
            duals.Approach(walk.Prices, 1);
            return PairEnding.Reached;
        }

        // The slack (1 - e) slack - e rate is zero at this share.
        duals.Approach(walk.Prices, entering.DualStep / (1 + entering.DualStep));
        walk.Enter(entering, _ => PairPenalty.Walls);
        return null;
    }

    private double AllowedGap() => gap > 0 ? UsedShare * gap * Math.Max(1, Math.Abs(walk.Form.Objective(walk.Basis.Values))) : 0;
}
