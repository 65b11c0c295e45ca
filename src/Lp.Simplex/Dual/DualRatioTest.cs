namespace Lp.Simplex;

/// <summary>
/// The bound-flipping ratio test. The dual objective rises at the rate of the leaving variable's violation. A reduced cost that reaches
/// zero need not end the step if its variable is boxed: it flips to its other bound, which lowers that rate by |alpha| times its range.
/// </summary>
internal sealed class DualRatioTest(SimplexState state)
{
    private readonly BreakpointSearch _search = new();

    /// <summary>The variables that the chosen step flips.</summary>
    public ReadOnlySpan<Breakpoint> Flips => _search.Points.AsSpan(0, _search.Passed);

    public void Reserve() => _search.Reserve(state.VariableCount);

    /// <summary>Returns the entering variable, or -1 when no variable can reduce the violation.</summary>
    /// <param name="excess">The leaving variable's value less the bound that it violates.</param>
    /// <param name="rowPivot">The entering variable's entry in the pivot row.</param>
    public int Choose(double excess, out double rowPivot)
    {
        var variables = state.PivotRow.Entries.Indices;
        var alphas = state.PivotRow.Entries.Values[..variables.Length];
        var (points, moves, reducedCosts) = (_search.Points, state.Moves, state.ReducedCosts);
        var (sign, count) = (excess > 0 ? 1.0 : -1.0, 0);
        for (var k = 0; k < variables.Length; k++)
        {
            var variable = variables[k];
            var alpha = sign * alphas[k];
            var direction = moves[variable] == Move.Either ? Math.CopySign(1, alpha) : (int)moves[variable];
            ref var point = ref points[count];
            point.Id = variable;
            point.Distance = direction * reducedCosts[variable];
            count += (point.Rate = direction * alpha) > Tolerances.Pivot ? 1 : 0;
        }

        rowPivot = 0;
        if (count == 0)
            return -1;

        var entering = _search.Choose(count, Math.Abs(excess), state.DualTolerance, new RangeDrop(state.Lower, state.Upper)).Id;
        rowPivot = state.PivotRow.Entries.At(entering);
        return entering;
    }

    private readonly struct RangeDrop(double[] lower, double[] upper) : ISlopeDrop
    {
        public double At(in Breakpoint point) => point.Rate * (upper[point.Id] - lower[point.Id]);
    }
}
