namespace Lp.Engine.Verification;

/// <summary>Holds a checked point against a bound that was found apart from it.</summary>
internal static class GapCheck
{
    /// <summary>The objective is summed afresh here, so a gap that an algorithm has just closed may be this much wider.</summary>
    private const double Rounding = 1e-12;

    /// <summary>The answer with its gap; or a failure, if the point passes the bound or is called optimal and is too far from it.</summary>
    public static Solution Verify(Model model, Solution answer, double allowedGap)
    {
        allowedGap = Math.Max(allowedGap, SolutionCheck.Tolerance);
        var bare = new Solution { Status = answer.Status, Iterations = answer.Iterations, Check = answer.Check };
        if (answer is not { Objective: { } objective, Bound: { } bound })
        {
            var lack = answer.Objective is null ? "its point is not feasible" : "it proves no bound";
            return answer.Status == SolveStatus.Optimal ? SolutionCheck.Refuted(bare, $"{lack}") : answer;
        }

        var gap = model.Sign() * (objective - bound) / model.GapScale(objective);
        if (gap < -(model.IsLinear ? SolutionCheck.Tolerance : allowedGap))
        {
            var cause = model.IsLinear ? "the bound is wrong" : "a function is not convex or has a wrong gradient";
            return SolutionCheck.Refuted(bare, $"it passes its bound by {-gap:0.0e+0}, so {cause}");
        }

        return answer.Status == SolveStatus.Optimal && gap > allowedGap + Rounding
            ? SolutionCheck.Refuted(bare, $"gap {gap:0.0e+0}")
            : answer with { Bound = gap < 0 ? objective : bound, Check = answer.Check! with { Gap = Math.Abs(gap) } };
    }
}
