namespace Lp.Client;

/// <summary>A finished job's answer, with all that a report needs of a model that only the coordinator has read.</summary>
public sealed record JobResult
{
    /// <summary>The job's id, by which it can be changed or deleted.</summary>
    public required string JobId { get; init; }

    /// <summary>The checked solution, and how it was found.</summary>
    public required SolveResult Result { get; init; }

    /// <summary>The name that the model gives itself, which may be empty.</summary>
    public string ModelName { get; init; } = "";

    /// <summary>The name of the submitted model file without its folder. It is empty for a <see cref="Problem"/>.</summary>
    public string FileName { get; init; } = "";

    /// <summary>
    /// The name of every column, in the model's order. If the scenarios' solutions were not kept, only the first stage's.
    /// </summary>
    public ImmutableArray<string> ColumnNames { get; init; } = [];

    /// <summary>The name of every row, in the model's order. If the scenarios' solutions were not kept, none.</summary>
    public ImmutableArray<string> RowNames { get; init; } = [];

    /// <summary>The time that the coordinator took to turn the upload into a model.</summary>
    public TimeSpan ReadTime { get; init; }
}
