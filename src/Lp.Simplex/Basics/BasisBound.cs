namespace Lp.Simplex;

/// <summary>What a basis that is not yet optimal says about the optimum. Values are those of a minimisation without a constant.</summary>
internal static class BasisBound
{
    /// <summary>The objective of the basic solution at the working costs, which the dual simplex raises with every step.</summary>
    public static double WorkingObjective(SimplexState state)
    {
        var (costs, values, sum) = (state.Costs, state.Values, 0.0);
        for (int v = 0, count = state.VariableCount; v < count; v++)
            sum += costs[v] * values[v];
        for (var position = 0; position < state.RowCount; position++)
            sum += costs[state.VariableAt[position]] * state.Basics[position].Value;
        return sum;
    }

    /// <summary>
    /// The bound that the basis's duals prove: every feasible point costs <c>d'x</c>, and each term is least at a bound. It needs the
    /// problem's own bounds, and leaves the state with the problem's own costs.
    /// </summary>
    public static double Proven(SimplexState state, BasicSolution solution)
    {
        if (state.CostsAltered)
            state.RestoreCosts();
        solution.ComputeReducedCosts();
        var (reducedCosts, sum) = (state.ReducedCosts, 0.0);
        for (int v = 0, count = state.VariableCount; v < count; v++)
        {
            var reducedCost = reducedCosts[v];
            if (reducedCost == 0)
                continue;
            var side = reducedCost > 0 ? state.Lower[v] : state.Upper[v];
            if (double.IsInfinity(side) && Math.Abs(reducedCost) > state.DualTolerance)
                return double.NegativeInfinity;
            sum += reducedCost * (double.IsInfinity(side) ? state.Values[v] : side);
        }

        return sum;
    }
}
