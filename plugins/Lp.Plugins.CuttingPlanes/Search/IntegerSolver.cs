using Lp.Simplex;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>Takes the user's model to a search, and the search's end back to a verdict on that model.</summary>
internal static class IntegerSolver
{
    public static Solution Solve(Model model, SearchSettings settings, SolveContext context)
    {
        var (plain, effort) = (PlainForm.Of(model), new Effort(model, context));
        var incumbent = new Incumbent(plain, context.Gap ?? Tolerances.IntegerGap, effort);
        var end = TreeSearch.Run(new IntegerProblem(plain, Origin.Of(plain)), settings, effort, incumbent);
        var answer = end.Ray is { } ray ? Unbounded(plain, ray, settings, effort)
            : end.IsComplete && incumbent.Values is null ? Infeasible(model, effort)
            : new Solution
            {
                Status = end.IsComplete ? SolveStatus.Optimal : effort.StopStatus,
                Objective = effort.InUserSense(incumbent.Objective),
                Bound = effort.InUserSense(Math.Min(end.Bound, incumbent.Objective)),
                Values = [.. incumbent.Values ?? []],
                Message = end.Doubt,
            };
        var values = Own(answer.Values);
        return answer with
        {
            Values = values,
            Ray = Own(answer.Ray),
            Activities = values.IsEmpty ? [] : [.. model.Matrix.Multiply(values.AsSpan())],
            Iterations = effort.Iterations,
        };

        ImmutableArray<double> Own(ImmutableArray<double> vector) => vector.IsEmpty ? [] : vector[..model.ColumnCount];
    }

    /// <summary>
    /// With rational data, a model whose relaxation has an improving ray is unbounded as soon as it has a point (Meyer, 1974).
    /// </summary>
    private static Solution Unbounded(Model plain, double[] ray, SearchSettings settings, Effort effort)
    {
        var flat = plain with { Costs = [.. new double[plain.ColumnCount]] };
        var point = new Incumbent(flat, Tolerances.IntegerGap, effort);
        var end = TreeSearch.Run(new IntegerProblem(flat, Origin.Of(flat)), settings with { IsNested = true }, effort, point);
        return point.Values is { } values
            ? new Solution { Status = SolveStatus.Unbounded, Values = [.. values], Ray = [.. ray] }
            : new Solution { Status = end.IsComplete ? SolveStatus.Infeasible : effort.StopStatus, Message = end.Doubt };
    }

    /// <summary>Multipliers prove it only if the relaxation is infeasible too.</summary>
    private static Solution Infeasible(Model model, Effort effort)
    {
        var relaxed = SimplexSolver.Solve(PlainForm.Relaxed(model), null, effort.Left(effort.Observer));
        effort.Iterations += relaxed.Iterations;
        return new Solution { Status = SolveStatus.Infeasible, Farkas = relaxed.Status == SolveStatus.Infeasible ? relaxed.Farkas : [] };
    }
}
