namespace Lp.Bench;

/// <summary>How a run ended, or should end, and what it took.</summary>
internal sealed record Measurement(string Status, double? Objective = null, long? Iterations = null, double Seconds = 0)
{
    /// <summary>The status of a peer that does not say which of the two holds.</summary>
    public const string NoOptimum = "infeasible or unbounded";

    /// <summary>The status of a reference objective that some point has, but that is not known to be the optimum.</summary>
    public const string BestKnown = "best known";

    /// <summary>The relative difference up to which two objectives are the same; absolute below 1.</summary>
    public const double Tolerance = 1e-6;

    public bool IsSolved => Status is "optimal" or "infeasible" or "unbounded" or NoOptimum;

    /// <summary>The bound that we have proven.</summary>
    public double? Bound { get; init; }

    public static Measurement Of(SolveResult result)
    {
        var (solution, seconds) = (result.Solution, result.SolveTime.TotalSeconds);
        return new(solution.Status.ToString().ToLowerInvariant(), solution.Objective, solution.Iterations, seconds)
        {
            Bound = solution.Bound,
        };
    }

    /// <summary>Whether two runs end alike. With integers, each objective may be the gap away from the optimum.</summary>
    public bool Agrees(Measurement other, double? gap = null)
    {
        var allowed = Tolerance + (gap ?? 0);
        if (Status == "optimal" && other.Status == "optimal")
            return Objective is { } a && other.Objective is { } b && Math.Abs(a - b) <= allowed * Math.Max(1, Math.Abs(b));
        return Status == other.Status || (Status, other.Status) is ("infeasible" or "unbounded", NoOptimum);
    }
}
