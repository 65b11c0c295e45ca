namespace Lp.Workers;

/// <summary>A plugin's name, and the user's options for it.</summary>
internal sealed record AlgorithmChoice(string Name, IReadOnlyDictionary<string, string> Options)
{
    /// <summary>The gap at which a model counts as solved, or null for the algorithm's own.</summary>
    public double? Gap { get; init; }
}
