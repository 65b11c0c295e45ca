namespace Lp.Engine.Verification;

/// <summary>
/// Checks an answer for a model with integer or semi-continuous columns. A search leaves no proof: its bound can only be held against
/// its point, and its verdict of infeasibility is taken at its word unless multipliers show the relaxation to be infeasible too.
/// </summary>
internal static class IntegerCheck
{
    /// <summary>The default gap with integers, where closing the last of it can take most of a search's time.</summary>
    public const double UsualGap = 1e-4;

    private static readonly CheckResiduals Nothing = new(null, null, null);

    /// <summary>
    /// The answer, with its point and integrality checked on the original model and its bound against that point; or a failure.
    /// </summary>
    public static Solution Verify(Model model, Solution claim, double gap)
    {
        if (claim.Status == SolveStatus.Infeasible)
        {
            return model.IsLinear && SolutionCheck.Verify(model.Relaxed(), claim) is { Status: SolveStatus.Infeasible } proven
                ? proven
                : Unproven(claim);
        }

        var status = claim.Status == SolveStatus.Optimal ? SolveStatus.Limit : claim.Status;
        var point = SolutionCheck.Verify(model.Widened(), claim with { Status = status, Duals = [], Basis = null });
        return Complete(model, claim.Status == SolveStatus.Optimal ? point with { Status = claim.Status } : point, claim.Bound, gap);
    }

    /// <summary>Finishes the check of an answer whose point, if it has one, is known to be feasible for the relaxation.</summary>
    /// <param name="model">The model, or a stochastic program's core.</param>
    /// <param name="answer">The answer.</param>
    /// <param name="bound">The search's bound.</param>
    /// <param name="gap">The relative gap that an optimal answer may leave.</param>
    public static Solution Complete(Model model, Solution answer, double? bound, double gap)
    {
        for (var j = 0; j < Math.Min(answer.Values.Length, model.ColumnCount); j++)
        {
            if (answer.Values[j] is var value && !FitsKind(model, j, value))
                return SolutionCheck.Refuted(new Solution { Status = answer.Status }, $"column {model.ColumnName(j)} cannot be {value}");
        }
        if (answer.Status == SolveStatus.Unbounded || bound is not { } finite || !double.IsFinite(finite))
            return GapCheck.Verify(model, answer, gap);

        var result = GapCheck.Verify(model, answer with { Bound = finite }, gap);
        return result.Bound is null ? result : result with { Check = (result.Check ?? Nothing) with { IsSearched = true } };
    }

    /// <summary>A verdict of infeasibility that rests on a search alone.</summary>
    public static Solution Unproven(Solution claim) =>
        new() { Status = claim.Status, Iterations = claim.Iterations, Message = claim.Message, Check = Nothing with { IsSearched = true } };

    /// <summary>Tells the user what was checked of a search's answer.</summary>
    public static string Describe(Solution answer) =>
        answer.Status == SolveStatus.Infeasible ? "The search found that no point is feasible. That verdict has no proof to check."
        : answer.Objective is null ? "The bound comes from a search, and has no proof to check."
        : "The point was checked on the original model. The bound comes from a search, and has no proof to check.";

    private static bool FitsKind(Model model, int column, double value)
    {
        var kind = model.ColumnKinds[column];
        var size = Residuals.SizeOf(model.ColumnKinds, column, value);
        var outside = Residuals.Outside(value, size, model.ColumnLower[column], model.ColumnUpper[column], 1);
        return (!kind.IsSemi() || Math.Min(outside, Math.Abs(value)) <= SolutionCheck.Tolerance)
            && (!kind.IsWhole() || Math.Abs(value - Math.Round(value)) <= SolutionCheck.Tolerance);
    }
}
