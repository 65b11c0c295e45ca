namespace Lp.Simplex;

/// <summary>
/// Finds how far each cost and each nonbasic value can move before an optimal basis changes, in the scaled problem's units. With
/// <c>α = B⁻¹[A I]</c>, a change δ of the cost at position p makes the reduced costs <c>d_k - δ α_pk</c>, and a change δ of the
/// nonbasic variable k makes the basic values <c>x_p - δ α_pk</c>. So one sparse solve for each row of α serves both ratio tests,
/// and α is never stored.
/// </summary>
internal sealed class TableauSweep(SimplexState state)
{
    /// <summary>By variable, the changes of its cost that keep every reduced cost's sign.</summary>
    public ValueRange[] CostChanges { get; } = Unlimited(state.VariableCount);

    /// <summary>By nonbasic variable, the changes of its value that keep every basic variable within its bounds.</summary>
    public ValueRange[] ValueChanges { get; } = Unlimited(state.VariableCount);

    /// <summary>Returns false when interrupted.</summary>
    public bool Run(Budget budget)
    {
        // The pivot row leaves out a logical that cannot move, but an equation's right-hand side can.
        var everyNonbasic = new Move[state.VariableCount];
        for (var v = 0; v < everyNonbasic.Length; v++)
        {
            if (state.PositionOf[v] >= 0)
                continue;
            everyNonbasic[v] = Move.Up;
            KeepSign(ref CostChanges[v], v, rate: -1);
        }

        state.PivotRow.Prepare(state.Matrix, state.PositionOf);
        for (var position = 0; position < state.RowCount; position++)
        {
            if (budget.IsInterrupted)
                return false;
            state.ComputeRho(position);
            state.PivotRow.Compute(state.Rho, everyNonbasic);
            TakeRow(position);
        }

        return true;
    }

    private static ValueRange[] Unlimited(int count) =>
        [.. Enumerable.Repeat(new ValueRange(double.NegativeInfinity, double.PositiveInfinity), count)];

    /// <summary>Narrows a range to the δ with <c>δ rate ≤ slack</c>. A slack that rounding made negative is zero.</summary>
    private static void Narrow(ref ValueRange range, double slack, double rate)
    {
        slack = double.MaxNative(0, slack);
        if (rate > 0 && slack < range.High * rate)
            range = range with { High = slack / rate };
        else if (rate < 0 && slack < range.Low * rate)
            range = range with { Low = slack / rate };
    }

    private void TakeRow(int position)
    {
        var basic = state.Basics[position];
        var variables = state.PivotRow.Entries.Indices;
        var entries = state.PivotRow.Entries.Values;
        ref var costChanges = ref CostChanges[state.VariableAt[position]];
        for (var k = 0; k < variables.Length; k++)
        {
            // The simplex would not pivot on a smaller entry either: it cannot be told from rounding.
            if (Math.Abs(entries[k]) <= Tolerances.Pivot)
                continue;
            KeepSign(ref costChanges, variables[k], entries[k]);
            Narrow(ref ValueChanges[variables[k]], basic.Value - basic.Lower, entries[k]);
            Narrow(ref ValueChanges[variables[k]], basic.Upper - basic.Value, -entries[k]);
        }
    }

    /// <summary>Narrows a range to the δ for which <c>d - δ rate</c> keeps the variable from entering.</summary>
    private void KeepSign(ref ValueRange range, int variable, double rate)
    {
        var move = state.Moves[variable];
        if (move == Move.Either)
            range = default;
        else if (move != Move.None)
            Narrow(ref range, (int)move * state.ReducedCosts[variable], (int)move * rate);
    }
}
