using Lp.Engine.Verification;

namespace Lp.Engine.Convex;

/// <summary>
/// Checks an answer for a model with nonlinear parts. The point and the ray are checked on the true functions. Multipliers are
/// checked on a relaxation in which each function gives way to the mean of its tangents, which are computed here, at the answer's points.
/// </summary>
internal static class ConvexCheck
{
    /// <summary>The answer, completed, or a failure that gives the residuals.</summary>
    public static Solution Verify(Model model, Solution claim, double gap)
    {
        if (model.HasIntegers)
            return WithIntegers(model, claim, gap);
        if (claim.Status == SolveStatus.Unbounded)
            return SolutionCheck.Verify(model, claim);

        var tangents = claim.Tangents.IsDefaultOrEmpty ? TangentsAtPoint(model, claim) : claim.Tangents;
        var linear = Linearisation.Of(model, tangents, out var hasObjective);
        if (claim.Status == SolveStatus.Infeasible)
            return SolutionCheck.Verify(model.HasCrossedBounds() ? model : linear, claim);

        var unproven = claim with { Status = SolveStatus.Limit, Basis = null };
        var answer = SolutionCheck.Verify(model, unproven with { Duals = [] }) with { Status = claim.Status };
        if (hasObjective && !claim.Duals.IsDefault)
        {
            // The spare row lets a model without rows have duals too.
            var proof = SolutionCheck.Verify(Linearisation.WithSpareRow(linear), unproven with { Values = [], Duals = claim.Duals.Add(0) });
            var check = new CheckResiduals(answer.Check?.Primal, proof.Check?.Dual, null);
            if (proof.Bound is not null)
                answer = answer with { Bound = proof.Bound, Duals = proof.Duals[..^1], ReducedCosts = proof.ReducedCosts, Check = check };
        }

        return Compared(model, answer, gap);
    }

    /// <summary>A search leaves no proof, so its bound and its verdict of infeasibility are taken at its word.</summary>
    private static Solution WithIntegers(Model model, Solution claim, double gap)
    {
        if (claim.Status == SolveStatus.Infeasible)
            return new Solution { Status = claim.Status, Iterations = claim.Iterations, Message = claim.Message };

        var status = claim.Status == SolveStatus.Optimal ? SolveStatus.Limit : claim.Status;
        var answer = SolutionCheck.Verify(model.Relaxed(), claim with { Status = status, Duals = [], Basis = null });
        foreach (var (j, value) in answer.Values.Index().Where(column => !FitsKind(model, column.Index, column.Item)))
            return SolutionCheck.Refuted(new Solution { Status = claim.Status }, $"column {model.ColumnName(j)} cannot be {value}");
        return status == SolveStatus.Unbounded
            ? answer
            : Compared(model, answer with { Status = claim.Status, Bound = double.IsFinite(claim.Bound ?? 0) ? claim.Bound : null }, gap);
    }

    private static bool FitsKind(Model model, int column, double value)
    {
        var kind = model.ColumnKinds[column];
        var outside = Residuals.Outside(value, Math.Abs(value), model.ColumnLower[column], model.ColumnUpper[column], 1);
        return (!kind.IsSemi() || Math.Min(outside, Math.Abs(value)) <= SolutionCheck.Tolerance)
            && (kind is not (ColumnKind.Integer or ColumnKind.SemiInteger) || Math.Abs(value - Math.Round(value)) <= SolutionCheck.Tolerance);
    }

    private static Solution Compared(Model model, Solution answer, double allowedGap)
    {
        allowedGap = Math.Max(allowedGap, SolutionCheck.Tolerance);
        var bare = new Solution { Status = answer.Status, Iterations = answer.Iterations, Check = answer.Check };
        if (answer is not { Objective: { } objective, Bound: { } bound })
        {
            var lack = answer.Objective is null ? "its point is not feasible" : "it proves no bound";
            return answer.Status == SolveStatus.Optimal ? SolutionCheck.Refuted(bare, $"{lack}") : answer;
        }

        var gap = model.Sign() * (objective - bound) / Math.Max(1, Math.Max(Math.Abs(objective), Math.Abs(objective - model.ObjectiveConstant)));
        if (gap < -allowedGap)
            return SolutionCheck.Refuted(bare, $"it passes its bound by {-gap:0.0e+0}, so a function is not convex or has a wrong gradient");
        return answer.Status == SolveStatus.Optimal && gap > allowedGap
            ? SolutionCheck.Refuted(bare, $"gap {gap:0.0e+0}")
            : answer with { Bound = gap < 0 ? objective : bound, Check = answer.Check! with { Gap = Math.Abs(gap) } };
    }

    /// <summary>An algorithm that names no tangents means those at its point, as in the Karush-Kuhn-Tucker conditions.</summary>
    private static IEnumerable<Tangent> TangentsAtPoint(Model model, Solution claim) =>
        claim.Values.IsDefault || claim.Values.Length != model.ColumnCount
            ? []
            : model.NonlinearParts.Select(part => new Tangent(part.Row, 1, [.. part.Function.Gather(claim.Values.AsSpan())]));
}
