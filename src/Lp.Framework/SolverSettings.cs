namespace Lp;

/// <summary>What a <see cref="Solver"/> keeps from one solve to the next: its threads and its plugins.</summary>
public sealed record SolverSettings
{
    /// <summary>The number of solver threads; null means one a core.</summary>
    public int? Threads { get; init; }

    /// <summary>Folders of plugins to load beside the built-in ones. Each is one plugin's folder, or holds such folders.</summary>
    public IReadOnlyList<string> PluginFolders { get; init; } = [];
}
