namespace Lp;

/// <summary>An answer with its proof, in the model's own order and sense. An array that does not apply is empty.</summary>
public sealed record Solution
{
    /// <summary>The most characters that a <see cref="Transcript"/> has. In any script they fit one gRPC message.</summary>
    public const int LongestTranscript = 1_000_000;

    /// <summary>How the solve ended.</summary>
    public required SolveStatus Status { get; init; }

    /// <summary>
    /// The objective at <see cref="Values"/>, with its constant; null when there is no feasible point or no finite optimum.
    /// </summary>
    public double? Objective { get; init; }

    /// <summary>A proven bound on the optimum: a lower one when minimising, an upper one when maximising.</summary>
    /// <remarks>With integer columns it comes from a search, and has no duals that prove it.</remarks>
    public double? Bound { get; init; }

    /// <summary>A feasible value for each column.</summary>
    public ImmutableArray<double> Values { get; init; } = [];

    /// <summary>The activity <c>Ax</c> of each row, plus its nonlinear part.</summary>
    public ImmutableArray<double> Activities { get; init; } = [];

    /// <summary>For each row, the rate at which the objective moves with the row's active bound.</summary>
    public ImmutableArray<double> Duals { get; init; } = [];

    /// <summary>For each column, <c>c - A'y</c>, where y are the duals.</summary>
    public ImmutableArray<double> ReducedCosts { get; init; } = [];

    /// <summary>
    /// For an infeasible model, a multiplier for each row. A positive one multiplies the row's lower bound and a negative one
    /// its upper bound; the sum exceeds the largest value that the combined row can take within the column bounds.
    /// All are zero when a lower bound is above its own upper bound.
    /// </summary>
    public ImmutableArray<double> Farkas { get; init; } = [];

    /// <summary>For an unbounded model, a direction in the columns that stays feasible and improves the objective.</summary>
    public ImmutableArray<double> Ray { get; init; } = [];

    /// <summary>
    /// For a model with nonlinear parts, the tangents that replace them in the linear model on which <see cref="Duals"/> or
    /// <see cref="Farkas"/> are a proof. A row without any is left out of that model.
    /// </summary>
    public ImmutableArray<Tangent> Tangents { get; init; } = [];

    /// <summary>The final basis, when the algorithm has one.</summary>
    public Basis? Basis { get; init; }

    /// <summary>The pivots made, by all workers together.</summary>
    public long Iterations { get; init; }

    /// <summary>The algorithm that found the answer, when the plugin chose among several.</summary>
    public string? Algorithm { get; init; }

    /// <summary>Why the solve failed or stopped, when there is more to say than the status.</summary>
    public string? Message { get; init; }

    /// <summary>
    /// The algorithm's account of its work in a direct solve, such as its tableaux, if the user asked for one. It is not checked.
    /// Text past <see cref="LongestTranscript"/> is cut, with a last line that says so.
    /// </summary>
    public string? Transcript { get; init => field = value is { Length: > LongestTranscript } ? Cut(value) : value; }

    /// <summary>The distance between objective and bound, relative to the objective or to 1, if there are both.</summary>
    public double? Gap =>
        (Objective, Bound) is ({ } objective, { } bound) ? Math.Abs(objective - bound) / Math.Max(1, Math.Abs(objective)) : null;

    /// <summary>What the engine's check measured, once it has been made.</summary>
    internal CheckResiduals? Check { get; init; }

    private static string Cut(string transcript)
    {
        const string LastLine = "\nThe transcript is cut here, because it would be too long.\n";
        var end = LongestTranscript - LastLine.Length;
        return string.Concat(transcript.AsSpan(0, char.IsLowSurrogate(transcript[end]) ? end - 1 : end), LastLine);
    }
}
