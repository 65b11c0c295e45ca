namespace Lp.Plugins;

/// <summary>What a loaded algorithm declares, and where it is.</summary>
public sealed record AlgorithmInfo
{
    /// <summary>The name by which users choose it.</summary>
    public required string Name { get; init; }

    /// <summary>One line that says what it does, which may be empty.</summary>
    public string Description { get; init; } = "";

    /// <summary>What its answers hold.</summary>
    public AlgorithmCapabilities Capabilities { get; init; }

    /// <summary>Whether it has sessions of its own, and so re-solves warm.</summary>
    public bool IsWarm { get; init; }

    /// <summary>The options that it takes.</summary>
    public IReadOnlyList<AlgorithmOption> Options { get; init; } = [];

    /// <summary>Its assembly's path, when it is loaded in this process.</summary>
    public string? File { get; init; }

    /// <summary>The workers that have it, when it is a fleet's.</summary>
    public IReadOnlyList<string> Workers { get; init; } = [];
}
