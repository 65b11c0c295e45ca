namespace Lp.Simplex;

/// <summary>
/// The pushes of a crossover (Megiddo, 1991). A primal push moves a nonbasic variable to a bound, or into the basis if a basic one gets
/// to its bound first. A dual push takes a basic variable's reduced cost to zero, or the variable out of the basis if a nonbasic one's
/// gets there first. Each variable needs at most one, and both sides stay optimal. A push without a sound pivot is left to the simplex.
/// </summary>
internal sealed class CrossoverPushes(SimplexState state, CrossoverPoint point)
{
    private readonly BasicSolution _solution = new(state);
    private readonly PrimalRatioTest _ratioTest = new(state);
    private readonly double[] _reducedCosts = point.ReducedCosts;

    /// <summary>Starts from the stored basis, and stops early when the budget is spent.</summary>
    public void Run()
    {
        state.Reshape();
        StoredBasis.Load(state);
        state.RestoreCosts();
        state.RestoreBounds();
        state.PrimalTolerance = Tolerances.Feasibility;
        state.DualTolerance = Tolerances.Feasibility * Math.Clamp(state.CostSize, 1e-4, 1);
        state.PivotRow.Prepare(state.Matrix, state.PositionOf);
        _ratioTest.Reserve();
        if (Factor(point.Values) && PushAll(TryPushValue))
            PushAll(TryPushReducedCost);
    }

    /// <summary>Returns false when the budget is spent. A push that refuses its pivot gets a second try with fresh factors.</summary>
    private bool PushAll(Func<int, bool> tryPush)
    {
        for (var v = 0; v < state.VariableCount; v++)
        {
            if (state.Budget.IsSpent || (state.Factorization.IsWorn && !Refactor()))
                return false;
            if (tryPush(v) || state.Factorization.Updates == 0)
                continue;
            if (!Refactor())
                return false;
            tryPush(v);
        }

        return true;
    }

    private bool Refactor() => Factor([.. Enumerable.Range(0, state.VariableCount).Select(state.ValueOf)]);

    /// <summary>Factors, and gives every variable its value, whether or not that is a basic solution.</summary>
    private bool Factor(double[] values)
    {
        if (!_solution.Factor())
            return false;
        for (var v = 0; v < values.Length; v++)
        {
            if (state.PositionOf[v] is >= 0 and var position)
            {
                state.Basics[position].Value = values[v];
                continue;
            }

            state.Place(v, atUpper: state.Upper[v] - values[v] < values[v] - state.Lower[v]);
            state.Values[v] = Math.Min(Math.Max(values[v], state.Lower[v]), state.Upper[v]);
        }

        state.Report?.Invalidate();
        return true;
    }

    private bool TryPushValue(int variable)
    {
        var value = state.Values[variable];
        var target = state.Moves[variable] switch { Move.Up => state.Lower[variable], Move.Down => state.Upper[variable], _ => 0 };
        if (state.PositionOf[variable] >= 0 || state.Moves[variable] == Move.None || value == target)
            return true;

        // It goes to its nearer bound, unless the objective improves the other way.
        state.ComputeColumn(variable);
        var direction = target > value ? 1.0 : -1.0;
        var found = _ratioTest.FirstBound(direction);
        if (direction * Slope(variable) > state.DualTolerance)
        {
            var (other, blockerThere) = (direction > 0 ? state.Lower[variable] : state.Upper[variable], _ratioTest.FirstBound(-direction));
            if (blockerThere is not null || double.IsFinite(other))
                (direction, target, found) = (-direction, other, blockerThere);
        }

        if (found is not { } blocker || blocker.Length >= Math.Abs(target - value))
        {
            MoveBasics(target - value);
            state.Place(variable, atUpper: direction > 0);
            state.Pivoted(2, variable, variable, target - value);
            return true;
        }

        ComputeRow(blocker.Position);
        if (!state.IsReliable(blocker.Pivot, state.PivotRow.Entries.At(variable)))
            return false;
        var (leaving, step) = (state.VariableAt[blocker.Position], direction * Math.Max(0, blocker.Length));
        MoveBasics(step);
        state.Exchange(blocker.Position, variable, value + step, blocker.Pivot, blocker.AtUpper);
        state.Pivoted(2, variable, leaving, step);
        return true;
    }

    private bool TryPushReducedCost(int variable)
    {
        var (position, reducedCost) = (state.PositionOf[variable], _reducedCosts[variable]);
        if (position < 0 || Math.Abs(reducedCost) <= state.DualTolerance)
            return true;

        // A variable away from the bound that its reduced cost points at cannot leave. That is the answer's gap, which the simplex closes.
        var basic = state.Basics[position];
        if ((reducedCost > 0 ? basic.Value - basic.Lower : basic.Upper - basic.Value) > state.PrimalTolerance)
            return true;

        ComputeRow(position);
        var (entering, rowPivot, step) = FirstZero(reducedCost);
        if (entering >= 0)
        {
            state.ComputeColumn(entering);
            if (!state.IsReliable(state.Column.At(position), rowPivot))
                return false;
        }

        var row = state.PivotRow.Entries;
        for (var k = 0; k < row.Count; k++)
            _reducedCosts[row.IndexBuffer[k]] -= step * row.ValueBuffer[k];
        _reducedCosts[variable] -= step;
        if (entering < 0)
            return true;

        _reducedCosts[entering] = 0;
        state.Exchange(position, entering, state.Values[entering], state.Column.At(position), leavesAtUpper: reducedCost < 0);
        state.Pivoted(2, entering, variable, 0);
        return true;
    }

    /// <summary>Harris's test on the pivot row, which gives no entering variable if the whole step can be taken.</summary>
    private (int Entering, double Pivot, double Step) FirstZero(double whole)
    {
        var (row, sign, limit) = (state.PivotRow.Entries, Math.Sign(whole), Math.Abs(whole));
        (double Slack, double Rate) Approach(int k) => state.Moves[row.IndexBuffer[k]] is var move && move == Move.Either
            ? (0, Math.Abs(row.ValueBuffer[k]))
            : (Math.Max(0, (int)move * _reducedCosts[row.IndexBuffer[k]]), (int)move * sign * row.ValueBuffer[k]);

        for (var k = 0; k < row.Count; k++)
        {
            if (Approach(k) is (var slack, > Tolerances.Pivot and var rate))
                limit = Math.Min(limit, (slack + (state.DualTolerance / 2)) / rate);
        }

        var best = (Entering: -1, Pivot: 0.0, Step: whole);
        for (var k = 0; limit < Math.Abs(whole) && k < row.Count; k++)
        {
            if (Approach(k) is (var slack, > Tolerances.Pivot and var rate) && slack <= limit * rate && rate > Math.Abs(best.Pivot))
                best = (row.IndexBuffer[k], row.ValueBuffer[k], sign * slack / rate);
        }

        return best;
    }

    private void ComputeRow(int position)
    {
        state.ComputeRho(position);
        state.PivotRow.Compute(state.Rho, state.Moves);
    }

    /// <summary>The objective's rate along the state's column.</summary>
    private double Slope(int variable)
    {
        var slope = state.Costs[variable];
        for (var k = 0; k < state.Column.Count; k++)
            slope -= state.Costs[state.VariableAt[state.Column.IndexBuffer[k]]] * state.Column.ValueBuffer[k];
        return slope;
    }

    private void MoveBasics(double step)
    {
        for (var k = 0; k < state.Column.Count; k++)
            state.Basics[state.Column.IndexBuffer[k]].Value -= step * state.Column.ValueBuffer[k];
    }
}
