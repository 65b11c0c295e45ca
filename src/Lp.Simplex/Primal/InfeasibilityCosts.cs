namespace Lp.Simplex;

/// <summary>
/// The working costs of phase 1: 1 for a basic variable above its bounds and -1 for one below, so the objective is the sum of
/// violations.
/// </summary>
internal sealed class InfeasibilityCosts(SimplexState state, PrimalPricing pricing)
{
    /// <summary>The number of infeasible basic variables.</summary>
    public int Count { get; private set; }

    public void Set()
    {
        state.Costs.AsSpan(0, state.VariableCount).Clear();
        state.CostsAltered = true;
        Count = 0;
        for (var position = 0; position < state.RowCount; position++)
            Count += (state.Costs[state.VariableAt[position]] = CostAt(position)) != 0 ? 1 : 0;
    }

    /// <summary>
    /// Follows a step along the state's column: changes the costs of those that crossed a bound, and the reduced costs with them.
    /// </summary>
    public void Update(int leaving)
    {
        if (state.Costs[leaving] != 0)
        {
            state.ReducedCosts[leaving] -= state.Costs[leaving];
            state.Costs[leaving] = 0;
            Count--;
            pricing.Refresh(leaving);
        }

        var changed = false;
        foreach (var position in state.Column.Indices)
        {
            ref var cost = ref state.Costs[state.VariableAt[position]];
            var newCost = CostAt(position);
            if (newCost == cost)
                continue;
            state.Factorization.Backward.Add(position, newCost - cost);
            Count += (newCost != 0 ? 1 : 0) - (cost != 0 ? 1 : 0);
            (cost, changed) = (newCost, true);
        }

        if (!changed)
            return;
        state.Factorization.Backward.Solve(state.Scratch);
        state.PivotRow.Compute(state.Scratch, state.Moves);
        pricing.SubtractRow();
    }

    /// <summary>At the least sum of violations, the duals of these costs are Farkas multipliers. Leaves them in the state's rho.</summary>
    public void ComputeProof()
    {
        for (var position = 0; position < state.RowCount; position++)
            state.Factorization.Backward.Add(position, CostAt(position));
        state.Factorization.Backward.Solve(state.Rho);
    }

    private double CostAt(int position)
    {
        ref var basic = ref state.Basics[position];
        return basic.Value > basic.Upper + state.PrimalTolerance ? 1 : basic.Value < basic.Lower - state.PrimalTolerance ? -1 : 0;
    }
}
