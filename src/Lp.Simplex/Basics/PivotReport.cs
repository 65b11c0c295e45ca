namespace Lp.Simplex;

/// <summary>Describes an iteration in the user's units and sense, by the problem's own costs and bounds.</summary>
internal static class PivotReport
{
    public static PivotEvent Describe(SimplexState state, int phase, int entering, int leaving, double step)
    {
        var problem = state.Problem;
        var variables = problem.Variables;
        var (objective, infeasibility) = (0.0, 0.0);
        for (var v = 0; v < variables.Length; v++)
        {
            var value = state.ValueOf(v) * variables[v].Scale;
            objective += variables[v].Cost * value;
            infeasibility += Math.Max(0, Math.Max(variables[v].Lower - value, value - variables[v].Upper));
        }

        return new PivotEvent
        {
            Phase = phase,
            Entering = entering,
            Leaving = leaving,
            Step = (entering < problem.ColumnCount ? step : -step) * variables[entering].Scale,
            Objective = (problem.Sign * objective) + problem.Constant,
            Infeasibility = infeasibility,
        };
    }
}
