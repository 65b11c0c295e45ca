using Lp.Plugins;

namespace Lp.Simplex;

/// <summary>Solves a model once with the simplex method.</summary>
public static class SimplexSolver
{
    /// <summary>Solves a continuous model, and returns the answer with its proof and basis.</summary>
    /// <exception cref="InputException">The model has integer columns.</exception>
    public static Solution Solve(Model model, SimplexSettings? settings = null, SolveContext context = default)
    {
        using var session = new SimplexSession(model, settings);
        return Snapshot(model, session, session.Solve(context));
    }

    internal static Solution Snapshot(Model model, SimplexSession session, SolveStatus status)
    {
        var hasPoint = !double.IsNaN(session.Objective);
        return new Solution
        {
            Status = status,
            Objective = hasPoint && status != SolveStatus.Unbounded ? session.Objective : null,
            Bound = status == SolveStatus.Optimal ? session.Objective : null,
            Values = [.. session.Values],
            Activities = hasPoint ? [.. model.Matrix.Multiply(session.Values)] : [],
            Duals = [.. session.Duals],
            ReducedCosts = [.. session.ReducedCosts],
            Farkas = [.. session.Farkas],
            Ray = [.. session.Ray],
            Basis = session.SaveBasis(),
            Iterations = session.Iterations,
            Message = status == SolveStatus.Failed ? "Rounding errors kept the simplex method from reaching its tolerances." : null,
        };
    }
}
