namespace Lp.Plugins.Classic;

/// <summary>
/// Primal-dual III (Arenales IV, 2). The equations always hold, and the restricted problem minimises the sum of the bound violations.
/// A violated variable gains a reduced cost in the dual steps, and may then pass its bound without leaving the basis. So the first
/// feasible point need not be complementary, and primal-dual II closes the gap that is left.
/// </summary>
internal static class WithoutArtificialsMethod
{
    public static PairEnding Solve(PairWalk walk, PairDuals duals)
    {
        var ending = ViolationDescent.Restricted(walk, duals);
        return ending == PairEnding.Reached ? new ShrinkingGapMethod(walk, duals, gap: 0).Solve() : ending;
    }
}
