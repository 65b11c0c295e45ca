namespace Lp;

/// <summary>A solution that has been checked against the original model, and how it was found.</summary>
public sealed record SolveResult
{
    /// <summary>The answer and its proof.</summary>
    public required Solution Solution { get; init; }

    /// <summary>The method that ran, which is never <see cref="SolveMethod.Auto"/>.</summary>
    public required SolveMethod Method { get; init; }

    /// <summary>The plugin that solved the model, or its blocks; or the algorithm that it chose, if it says so.</summary>
    public required string Algorithm { get; init; }

    /// <summary>The number of blocks, or null for a direct solve.</summary>
    public int? Blocks { get; init; }

    /// <summary>The number of rounds between master and blocks, or null for a direct solve.</summary>
    public int? Rounds { get; init; }

    /// <summary>
    /// The answer to <see cref="SolveOptions.Analysis"/>. It is null if that does not apply to the status, or was cut short.
    /// </summary>
    public AnalysisResult? Analysis { get; init; }

    /// <summary>The columns or rows that <see cref="SolveOptions.Generation"/> added, or null without it.</summary>
    public GeneratedParts? Generated { get; init; }

    /// <summary>Wall time from the model in memory to the checked answer.</summary>
    public TimeSpan SolveTime { get; init; }
}
