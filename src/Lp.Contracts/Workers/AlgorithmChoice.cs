namespace Lp.Workers;

/// <summary>A plugin's name, and the user's options for it.</summary>
internal sealed record AlgorithmChoice(string Name, IReadOnlyDictionary<string, string> Options);
