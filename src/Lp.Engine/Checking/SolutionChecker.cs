using Lp.Engine;
using Lp.Engine.Checking;
using Lp.Engine.Verification;

namespace Lp;

/// <summary>Checks any solver's answer against a model, without solving anything.</summary>
public static class SolutionChecker
{
    /// <summary>Measures each condition that the answer's status rests on.</summary>
    /// <param name="model">The model.</param>
    /// <param name="claim">The answer, in the model's order. For an exact check it may be a basis alone.</param>
    /// <param name="settings">The tolerances, or null for those of a solve.</param>
    /// <param name="cancellation">Ends an exact check.</param>
    /// <exception cref="ArgumentException">A vector or the basis is not of the model's size.</exception>
    /// <exception cref="InputException">An exact check does not apply, or has no basis.</exception>
    public static CheckReport Check(Model model, Solution claim, CheckSettings? settings = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(claim);
        settings ??= new();
        model = settings.Relax ? model.Relaxed() : model;
        CheckSizes(model, claim);

        var conditions = new Conditions(model, settings.Tolerance);
        var exactObjective = settings.Exact ? ExactBasis.Check(model, claim, conditions.Found, cancellation) : null;
        var hasPoint = claim.Status != SolveStatus.Infeasible && Has(claim.Values, model.ColumnCount);
        if (hasPoint)
            conditions.OfPoint(claim);
        var (status, isProved, message) = claim.Status switch
        {
            SolveStatus.Infeasible => Infeasible(model, claim, conditions),
            _ when !hasPoint && settings.Exact => (SolveStatus.Optimal, true, "The basis is optimal in exact arithmetic."),
            _ when !hasPoint && claim is { Status: SolveStatus.Optimal, Basis: not null } =>
                throw new InputException("The solution is a basis without values. Use --exact (CheckSettings.Exact) to check it."),
            _ when !hasPoint => (SolveStatus.Failed, false, "The solution has no point to check."),
            SolveStatus.Unbounded => Unbounded(claim, conditions),
            SolveStatus.Optimal => Optimal(model, claim, conditions, settings.Gap ?? settings.Tolerance),
            _ => (SolveStatus.Limit, false, "The point is feasible. The solution does not call it optimal."),
        };
        if (conditions.Found.FindAll(condition => !condition.Holds) is [_, ..] broken)
            (status, isProved, message) = (SolveStatus.Failed, false, $"It fails on {string.Join(", ", broken.Select(c => c.Name))}.");

        return new CheckReport(status, message, [.. conditions.Found])
        {
            IsProved = isProved,
            Objective = hasPoint ? model.ObjectiveAt(claim.Values.AsSpan()) : null,
            ExactObjective = exactObjective,
        };
    }

    private static (SolveStatus, bool, string) Optimal(Model model, Solution claim, Conditions conditions, double gap)
    {
        if (model.HasIntegers || !model.IsLinear)
            return (SolveStatus.Optimal, false, "The point is feasible. Optimality is not checked for an integer or nonlinear model.");
        if (!Has(claim.Duals, model.RowCount))
            return (SolveStatus.Limit, false, "The point is feasible, but there are no duals to prove it optimal.");
        conditions.OfOptimum(claim with { Duals = model.RowCount == 0 ? [] : claim.Duals }, gap);
        return (SolveStatus.Optimal, true, "The point is feasible, and the duals prove it optimal.");
    }

    private static (SolveStatus, bool, string) Infeasible(Model model, Solution claim, Conditions conditions)
    {
        if (BoundCrossing.Describe(new Problem(model)) is { } crossing)
            return (SolveStatus.Infeasible, true, crossing);
        if (!model.IsLinear)
            return (SolveStatus.Failed, false, "The infeasibility of a nonlinear model cannot be checked from multipliers alone.");
        if (claim.Farkas.IsDefaultOrEmpty)
            return (SolveStatus.Failed, false, "The solution calls the model infeasible, but has no Farkas multipliers to prove it.");
        conditions.OfFarkas(claim.Farkas);
        return (SolveStatus.Infeasible, true, "The Farkas multipliers prove that no point is feasible.");
    }

    private static (SolveStatus, bool, string) Unbounded(Solution claim, Conditions conditions)
    {
        if (claim.Ray.IsDefaultOrEmpty)
            return (SolveStatus.Failed, false, "The solution calls the model unbounded, but has no ray to prove it.");
        conditions.OfRay(claim.Ray);
        return (SolveStatus.Unbounded, true, "The point is feasible, and the objective improves without end along the ray.");
    }

    private static bool Has(ImmutableArray<double> vector, int count) => count == 0 || !vector.IsDefaultOrEmpty;

    private static void CheckSizes(Model model, Solution claim)
    {
        static bool Fit(int count, params ImmutableArray<double>[] vectors) => vectors.All(v => v.IsDefaultOrEmpty || v.Length == count);
        if (!Fit(model.ColumnCount, claim.Values, claim.ReducedCosts, claim.Ray)
            || !Fit(model.RowCount, claim.Activities, claim.Duals, claim.Farkas)
            || (claim.Basis is { } basis && (basis.Columns.Length != model.ColumnCount || basis.Rows.Length != model.RowCount)))
        {
            throw new ArgumentException($"The solution is not of the size of the model, {model}.", nameof(claim));
        }
    }
}
