namespace Lp;

/// <summary>What <see cref="SolutionChecker"/> found.</summary>
/// <param name="Status">
/// The status that the check supports. It is <see cref="SolveStatus.Limit"/> for a feasible point that is not shown to be optimal, and
/// <see cref="SolveStatus.Failed"/> if a condition does not hold or there is nothing to check.
/// </param>
/// <param name="Message">The verdict as a sentence.</param>
/// <param name="Conditions">Each condition that was measured.</param>
public sealed record CheckReport(SolveStatus Status, string Message, ImmutableArray<CheckCondition> Conditions)
{
    /// <summary>Whether the status is proved. The optimality of an integer or nonlinear model is not: only its point is checked.</summary>
    public bool IsProved { get; init; }

    /// <summary>The objective at the solution's point, computed from the model.</summary>
    public double? Objective { get; init; }

    /// <summary>The objective at the basis's point as a fraction, after an exact check of a basis that is not singular.</summary>
    public string? ExactObjective { get; init; }
}

/// <summary>One condition of a proof.</summary>
/// <param name="Name">What it is, such as <c>feasibility</c>.</param>
/// <param name="Holds">Whether it is met.</param>
/// <param name="Measure">Its worst violation; for <c>farkas shortfall</c> and <c>ray improvement</c>, what must be positive.</param>
/// <param name="Place">The row or column of the worst violation, if there is one.</param>
public sealed record CheckCondition(string Name, bool Holds, double Measure, string? Place);
