using Lp.Plugins;
using Lp.Simplex.Presolve;

namespace Lp.Simplex;

/// <summary>Solves a model once: presolve, the simplex method on what is left, and postsolve.</summary>
public static class SimplexSolver
{
    /// <summary>Solves a continuous model, and returns the answer with its proof and, when optimal, its basis.</summary>
    /// <exception cref="InputException">The model has integer columns.</exception>
    public static Solution Solve(Model model, SimplexSettings? settings = null, SolveContext context = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        SimplexSession.RefuseIntegers(model);
        settings ??= new SimplexSettings();
        var stages = new Stages(context);

        // Two threads could not keep to one count of iterations. A path to be drawn must be one path, and on the model itself.
        var isDrawn = context.Observer is { WantsPoints: true };
        var threads = context.IterationLimit is null && !isDrawn ? context.Threads : 1;
        Solution solution;
        if (context.Start is { } start)
            solution = stages.Solve(model, settings, start) with { Algorithm = NameOfWarm(settings) };
        else if (settings.Presolve && !isDrawn && Presolver.Reduce(model, stages.Budget()) is { } reduced)
            solution = SolveReduced(model, reduced, settings, stages, threads);
        else
            solution = Strategy.Solve(model, settings, stages, threads);
        return solution with { Iterations = stages.Iterations };
    }

    private static string? NameOfWarm(SimplexSettings settings) => settings.Method == SimplexMethod.Automatic ? "dual" : null;

    private static Solution SolveReduced(Model model, ReducedModel reduced, SimplexSettings settings, Stages stages, int threads)
    {
        var restored = reduced.Restore(Strategy.Solve(reduced.Model, settings, stages.Seen(reduced.InOriginal), threads));
        if (restored.Status is SolveStatus.Limit or SolveStatus.Cancelled || Proves(model, restored))
        {
            var hasPoint = restored.Values.Length == model.ColumnCount;
            return restored with { Activities = hasPoint ? [.. model.Matrix.Multiply(restored.Values.AsSpan())] : [] };
        }

        // Substitutions can magnify what the tolerances let through. The restored basis is then a few pivots from the optimum.
        return stages.Solve(model, settings, restored.Basis) with { Algorithm = restored.Algorithm };
    }

    private static bool Proves(Model model, Solution solution)
    {
        var sign = model.Sign();
        switch (solution.Status)
        {
            case SolveStatus.Optimal when Residuals.OfPoint(model, solution.Values.AsSpan()) <= Tolerances.Unscaled:
                var objective = model.ObjectiveAt(solution.Values.AsSpan());
                var bound = Residuals.OfMultipliers(model, sign, Scaled(solution.Duals, sign));
                var gap = Math.Abs(objective - model.ObjectiveConstant - (sign * bound.Value));
                return bound.Violation <= Tolerances.Unscaled && gap <= Tolerances.Unscaled * Math.Max(1, Math.Abs(objective));
            case SolveStatus.Infeasible:
                var proof = Residuals.OfMultipliers(model, 0, DenseKernels.Normalised(solution.Farkas.AsSpan()));
                return proof.Violation <= Tolerances.Unscaled && proof.Value > Tolerances.Cancellation * proof.Magnitude;
            case SolveStatus.Unbounded when Residuals.OfPoint(model, solution.Values.AsSpan()) <= Tolerances.Unscaled:
                var ray = DenseKernels.Normalised(solution.Ray.AsSpan());
                return Residuals.OfRay(model, ray) <= Tolerances.Unscaled && sign * (model.ObjectiveAt(ray) - model.ObjectiveConstant) < 0;
            default:
                return false;
        }
    }

    private static double[] Scaled(ImmutableArray<double> vector, double factor)
    {
        var scaled = new double[vector.Length];
        DenseKernels.AddScaled(vector.AsSpan(), factor, scaled);
        return scaled;
    }
}
