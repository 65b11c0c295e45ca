namespace Lp.Plugins.Classic;

/// <summary>
/// Primal-dual IV (Arenales IV, 3). Any variable may move, and the primal steps minimise the lack of complementarity: a variable pays
/// its reduced cost d for each unit from its target, and a penalty alpha for each unit beyond its bounds. Since <c>d'z = c'z</c> on the
/// equations, that is the true cost with <c>alpha + max(d, 0)</c> charged below the bounds and <c>alpha + max(-d, 0)</c> above. The
/// multipliers of the minimum are then the next feasible duals as they stand, and carry no error over from the last.
/// </summary>
internal sealed class SlacknessObjectiveMethod(PairWalk walk, PairDuals duals)
{
    /// <summary>Any positive start will do. The mean cost makes the path independent of the objective's unit.</summary>
    private double _alpha = duals.Costs.Where(cost => cost != 0).Select(Math.Abs).DefaultIfEmpty(1).Average();

    public PairEnding Solve() => walk.Repeat(Iterate);

    private PairEnding? Iterate()
    {
        PriceSlackness();
        if ((walk.Choose(null) ?? ChooseOutward()) is { } improving)
        {
            walk.Enter(improving, Penalty);
            return null;
        }

        duals.Approach(walk.Prices, 1);
        if (walk.IsFeasible)
            return PairEnding.Reached;

        // The dual step raises the penalty for as long as the basis stays a minimum.
        walk.Prices.ComputeForViolations();
        if (walk.Choose(duals) is not { } entering)
            return PairEnding.Infeasible;
        duals.Advance(walk.Prices, entering.DualStep);
        _alpha += entering.DualStep;

        PriceSlackness();
        walk.Enter(entering, Penalty);
        return null;
    }

    private PairPenalty Penalty(int variable) =>
        duals.ReducedCosts[variable] is var reduced && reduced > 0 ? new(_alpha + reduced, _alpha) : new(_alpha, _alpha - reduced);

    private void PriceSlackness()
    {
        duals.Costs.CopyTo(walk.Prices.Costs, 0);
        foreach (var j in walk.Basis.Basic)
        {
            if (walk.Violation(j) is not 0 and var side)
                walk.Prices.Costs[j] += side < 0 ? -Penalty(j).Below : Penalty(j).Above;
        }

        walk.Prices.Compute();
    }

    /// <summary>
    /// A variable that gains more than its penalty by leaving its bounds. The duals are feasible without such moves, so none is tried
    /// in a stall, where it could undo the step before.
    /// </summary>
    private PairCandidate? ChooseOutward()
    {
        if (walk.Line.IsStalled)
            return null;

        walk.Candidates.Clear();
        var rates = walk.Prices.Rates;
        for (var j = 0; j < rates.Length; j++)
        {
            var (direction, gain) = rates[j] < 0 ? (1, -rates[j] - Penalty(j).Above) : (-1, rates[j] - Penalty(j).Below);
            if (gain > walk.Prices.Tolerance)
                walk.Candidates.Add(new(j, direction, gain));
        }

        return walk.Candidates.Best();
    }
}
