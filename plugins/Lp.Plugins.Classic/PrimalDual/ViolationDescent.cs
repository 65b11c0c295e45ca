namespace Lp.Plugins.Classic;

/// <summary>
/// Finds a feasible basis by the extended composite start (Arenales III, 3.1.3): each step goes to the least sum of bound violations
/// along its line. When no variable lowers that sum, its multipliers prove that the model is infeasible.
/// </summary>
internal static class ViolationDescent
{
    /// <summary>Lets any variable enter.</summary>
    public static PairEnding Unrestricted(PairWalk walk) => walk.Repeat(() => Iterate(walk, null));

    /// <summary>Lets only variables without a reduced cost enter, and moves the duals when none of those will do.</summary>
    public static PairEnding Restricted(PairWalk walk, PairDuals duals) => walk.Repeat(() => Iterate(walk, duals));

    private static PairEnding? Iterate(PairWalk walk, PairDuals? duals)
    {
        if (walk.IsFeasible)
            return PairEnding.Reached;

        walk.Prices.ComputeForViolations();
        if (walk.Choose(duals) is not { } entering)
            return PairEnding.Infeasible;

        duals?.Advance(walk.Prices, entering.DualStep);
        walk.Enter(entering, _ => PairPenalty.Unit);
        return null;
    }
}
