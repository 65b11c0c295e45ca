using System.Globalization;

namespace Lp.Engine.Verification;

/// <summary>
/// Checks an answer on the original model. It trusts only the status, the values, the multipliers and the ray, and computes
/// the objective, bound, activities and reduced costs from the model. An answer that proves nothing becomes a failure.
/// </summary>
internal static class SolutionCheck
{
    /// <summary>The largest relative residual of a proof, and the default gap: ten times a simplex's usual tolerance.</summary>
    public const double Tolerance = 1e-6;

    /// <summary>A sum below this share of its terms' sizes may owe its sign to rounding.</summary>
    public const double Rounding = 1e-15;

    /// <summary>The answer, completed and if need be repaired, or a failure that gives the residuals.</summary>
    /// <param name="model">The original model. Integrality is not checked.</param>
    /// <param name="claim">The answer to check.</param>
    /// <param name="gap">The relative gap that an optimal answer may leave, where that is more than <see cref="Tolerance"/>.</param>
    public static Solution Verify(Model model, Solution claim, double gap = Tolerance)
    {
        var bare = new Solution
        {
            Status = claim.Status,
            Iterations = claim.Iterations,
            Message = claim.Message,
            Basis = claim.Basis is { } basis && basis.Rows.Length == model.RowCount && basis.Columns.Length == model.ColumnCount
                ? basis
                : null,
            Algorithm = claim.Algorithm,
        };
        return claim.Status switch
        {
            SolveStatus.Optimal => Optimal(model, claim, bare, Math.Max(gap, Tolerance)),
            SolveStatus.Infeasible => Infeasible(model, claim, bare),
            SolveStatus.Unbounded => Unbounded(model, claim, bare),
            _ => Unfinished(model, claim, bare),
        };
    }

    private static Solution Optimal(Model model, Solution claim, Solution bare, double allowedGap)
    {
        if (!IsComplete(claim.Values, model.ColumnCount) || !IsComplete(claim.Duals, model.RowCount))
            return Refuted(bare, $"it needs a finite value for each column and a finite dual for each row");

        var (values, primal) = BestPoint(model, claim);
        var objective = model.ObjectiveAt(values);
        var scale = model.GapScale(objective);
        double Gap(DualBound bound) => Math.Abs(objective - InModelSense(model, bound)) / scale;

        var (duals, proof) = BestDuals(model, claim, bound => bound.Violation <= Tolerance && Gap(bound) <= allowedGap);
        bare = bare with { Check = new(primal, proof.Violation, Gap(proof)) };
        if (!(primal <= Tolerance && proof.Violation <= Tolerance && Gap(proof) <= allowedGap))
            return Refuted(bare, $"primal residual {primal:0.0e+0}, dual residual {proof.Violation:0.0e+0}, gap {Gap(proof):0.0e+0}");

        return WithDuals(model, WithPoint(model, bare, values), duals, proof);
    }

    private static Solution Infeasible(Model model, Solution claim, Solution bare)
    {
        if (model.HasCrossedBounds())
            return bare with { Farkas = [.. new double[model.RowCount]] };
        if (!IsComplete(claim.Farkas, model.RowCount))
            return Refuted(bare, $"it needs a finite Farkas multiplier for each row");

        static bool Proves(DualBound bound) => bound.Violation <= Tolerance && bound.Value > Rounding * bound.Magnitude;
        var versions = Repairs.OfMultipliers(model, [.. claim.Farkas]).Select(Repairs.Normalised);
        var (farkas, proof) = FirstThatHolds(versions, y => MeasureFarkas(model, y), Proves);
        bare = bare with { Check = new(null, proof.Violation, null) };
        return Proves(proof)
            ? bare with { Farkas = [.. farkas] }
            : Refuted(bare, $"the multipliers have residual {proof.Violation:0.0e+0} and prove a shortfall of {proof.Value:0.0e+0}");
    }

    private static DualBound MeasureFarkas(Model model, double[] multipliers)
    {
        var proof = Residuals.OfMultipliers(model, 0, multipliers);
        return proof with { Violation = Residuals.OfMultipliers(model, 0, ProofScale.OfFarkas(multipliers, proof.Value)).Violation };
    }

    private static Solution Unbounded(Model model, Solution claim, Solution bare)
    {
        if (!IsComplete(claim.Values, model.ColumnCount) || !IsComplete(claim.Ray, model.ColumnCount))
            return Refuted(bare, $"it needs a finite value and a finite ray entry for each column");

        var (values, primal) = BestPoint(model, claim);
        var versions = Repairs.OfRay(model, [.. claim.Ray]).Select(Repairs.Normalised);
        double Measure(double[] version) => Improves(model, version) ? Residuals.OfRay(model, ProofScale.OfRay(model, version)) : 1;
        var (ray, residual) = FirstThatHolds(versions, Measure, measured => measured <= Tolerance);
        bare = bare with { Check = new(Math.Max(primal, residual), null, null) };
        if (!(primal <= Tolerance && residual <= Tolerance))
            return Refuted(bare, $"primal residual {primal:0.0e+0}, ray residual {residual:0.0e+0}");

        return WithPoint(model, bare, values) with { Objective = null, Ray = [.. ray] };
    }

    /// <summary>Keeps the point if it is feasible, and the duals if they prove a bound.</summary>
    private static Solution Unfinished(Model model, Solution claim, Solution answer)
    {
        if (!claim.Values.IsDefaultOrEmpty && IsComplete(claim.Values, model.ColumnCount)
            && BestPoint(model, claim) is (var values, <= Tolerance and var primal))
        {
            answer = WithPoint(model, answer, values) with { Check = new(primal, null, null) };
        }

        if (!claim.Duals.IsDefaultOrEmpty && IsComplete(claim.Duals, model.RowCount)
            && BestDuals(model, claim, bound => bound.Violation <= Tolerance) is (var duals, { Violation: <= Tolerance } proof))
        {
            answer = WithDuals(model, answer, duals, proof) with { Check = new(answer.Check?.Primal, proof.Violation, null) };
        }

        return answer;
    }

    private static (double[] Values, double Residual) BestPoint(Model model, Solution claim) =>
        FirstThatHolds(Repairs.OfPoint(model, [.. claim.Values]), x => Residuals.OfPoint(model, x), residual => residual <= Tolerance);

    /// <summary>The duals, as those of a minimisation, and the bound that they prove.</summary>
    private static (double[] Duals, DualBound Proof) BestDuals(Model model, Solution claim, Func<DualBound, bool> holds)
    {
        var sign = model.Sign();
        var versions = Repairs.OfMultipliers(model, Array.ConvertAll<double, double>([.. claim.Duals], dual => sign * dual));
        return FirstThatHolds(versions, y => Residuals.OfMultipliers(model, sign, y), holds);
    }

    /// <summary>The first version whose measure holds, or else the first of all.</summary>
    private static (double[], T) FirstThatHolds<T>(IEnumerable<double[]> versions, Func<double[], T> measure, Func<T, bool> holds)
    {
        (double[], T)? first = null;
        foreach (var version in versions)
        {
            var measured = measure(version);
            if (holds(measured))
                return (version, measured);
            first ??= (version, measured);
        }

        return first!.Value;
    }

    private static Solution WithPoint(Model model, Solution answer, double[] values) =>
        answer with { Objective = model.ObjectiveAt(values), Values = [.. values], Activities = [.. model.ActivitiesAt(values)] };

    private static Solution WithDuals(Model model, Solution answer, double[] minimisingDuals, DualBound proof)
    {
        var sign = model.Sign();
        var duals = Array.ConvertAll(minimisingDuals, dual => dual == 0 ? 0 : sign * dual);
        var reducedCosts = new double[model.ColumnCount];
        for (var j = 0; j < reducedCosts.Length; j++)
            reducedCosts[j] = model.Costs[j] - model.Matrix.Dot(j, duals);

        // Rounding can carry the bound past the objective; the weaker of the two is a bound as well.
        var bound = InModelSense(model, proof);
        if (answer.Objective is { } objective && sign * bound > sign * objective)
            bound = objective;
        return answer with { Bound = bound, Duals = [.. duals], ReducedCosts = [.. reducedCosts] };
    }

    private static bool Improves(Model model, double[] ray)
    {
        var (slope, magnitude) = (0.0, 0.0);
        for (var j = 0; j < ray.Length; j++)
            (slope, magnitude) = (slope + (model.Costs[j] * ray[j]), magnitude + Math.Abs(model.Costs[j] * ray[j]));
        return model.Sign() * slope < -Rounding * magnitude;
    }

    private static double InModelSense(Model model, DualBound bound) => (model.Sign() * bound.Value) + model.ObjectiveConstant;

    private static bool IsComplete(ImmutableArray<double> vector, int length) =>
        !vector.IsDefault && vector.Length == length && vector.All(double.IsFinite);

    /// <summary>The failure of an answer that did not pass the check.</summary>
    public static Solution Refuted(Solution bare, FormattableString reason) => bare with
    {
        Status = SolveStatus.Failed,
        Message = $"The answer \"{bare.Status.ToString().ToLowerInvariant()}\" failed its check on the model: "
            + $"{reason.ToString(CultureInfo.InvariantCulture)}.",
    };
}
