namespace Lp.Plugins;

/// <summary>The algorithms of a process or a fleet, and what is missing from them.</summary>
public sealed record AlgorithmList
{
    /// <summary>In order of name. Workers that declare different things under one name give an entry each.</summary>
    public IReadOnlyList<AlgorithmInfo> Algorithms { get; init; } = [];

    /// <summary>A line for each plugin that was skipped, and one for workers that did not answer.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
