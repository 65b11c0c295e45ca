namespace Lp.Simplex;

/// <summary>The worst relative violations of the state's solution in the user's units, where scaling may have magnified them.</summary>
/// <param name="Primal">Of a bound.</param>
/// <param name="Dual">Of a reduced cost's sign, or the objective that the wrong signs of boxed variables could still gain.</param>
internal readonly record struct UnscaledError(double Primal, double Dual)
{
    public static UnscaledError Measure(SimplexState state)
    {
        var variables = state.Problem.Variables;
        var (primal, dual, gap, objective) = (0.0, 0.0, 0.0, 0.0);
        for (var position = 0; position < state.RowCount; position++)
        {
            ref var basic = ref state.Basics[position];
            var variable = state.VariableAt[position];
            objective += state.Costs[variable] * basic.Value;
            if (!(basic.Violation <= 0))
                primal = Math.Max(primal, basic.Violation / Math.Max(1 / variables[variable].Scale, Math.Abs(basic.Value)));
        }

        for (var v = 0; v < variables.Length; v++)
        {
            objective += state.Costs[v] * state.Values[v];
            var violation = state.DualViolation(v);
            if (violation <= 0)
                continue;
            var range = state.Upper[v] - state.Lower[v];
            if (double.IsFinite(range))
                gap += violation * range;
            else
                dual = Math.Max(dual, violation / Math.Max(variables[v].Scale, Math.Abs(state.Costs[v])));
        }

        var size = Math.Min(Math.Abs(objective), Math.Abs((state.Problem.Sign * objective) + state.Problem.Constant));
        return new UnscaledError(primal, Math.Max(dual, gap / Math.Max(1, size)));
    }
}
