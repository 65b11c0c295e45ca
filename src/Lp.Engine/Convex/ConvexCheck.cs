using Lp.Common;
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
            return IntegerCheck.Verify(model, claim, gap);
        if (claim.Status == SolveStatus.Unbounded)
            return SolutionCheck.Verify(model, claim);

        var tangents = claim.Tangents.IsDefaultOrEmpty ? [.. TangentsAtPoint(model, claim)] : claim.Tangents;
        var linear = Linearisation.Of(model, tangents, out var hasObjective);
        if (claim.Status == SolveStatus.Infeasible)
        {
            var verdict = SolutionCheck.Verify(model.HasCrossedBounds() ? model : linear, claim);
            return verdict.Status == SolveStatus.Infeasible ? verdict with { Tangents = tangents } : verdict;
        }

        var unproven = claim with { Status = SolveStatus.Limit, Basis = null };
        var answer = SolutionCheck.Verify(model, unproven with { Duals = [] }) with { Status = claim.Status };
        if (hasObjective && !claim.Duals.IsDefault)
        {
            // The spare row lets a model without rows have duals too.
            var spare = linear.WithEmptyRows(1, double.NegativeInfinity, double.PositiveInfinity);
            var proof = SolutionCheck.Verify(spare, unproven with { Values = [], Duals = claim.Duals.Add(0) });
            if (proof.Bound is not null)
            {
                answer = answer with
                {
                    Bound = proof.Bound,
                    Duals = proof.Duals[..^1],
                    ReducedCosts = proof.ReducedCosts,
                    Tangents = tangents,
                    Check = new(answer.Check?.Primal, proof.Check?.Dual, null),
                };
            }
        }

        return GapCheck.Verify(model, answer, gap);
    }

    /// <summary>An algorithm that names no tangents means those at its point, as in the Karush-Kuhn-Tucker conditions.</summary>
    private static IEnumerable<Tangent> TangentsAtPoint(Model model, Solution claim) =>
        claim.Values.IsDefault || claim.Values.Length != model.ColumnCount
            ? []
            : model.NonlinearParts.Select(part => new Tangent(part.Row, 1, [.. part.Function.Gather(claim.Values.AsSpan())]));
}
