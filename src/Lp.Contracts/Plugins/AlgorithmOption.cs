namespace Lp.Plugins;

/// <summary>An option that an algorithm declares.</summary>
/// <param name="name">The option's name, as in <c>--option NAME=VALUE</c>.</param>
/// <param name="description">One line that says what it does, and its default.</param>
public sealed class AlgorithmOption(string name, string description)
{
    /// <summary>The option's name, as in <c>--option NAME=VALUE</c>.</summary>
    public string Name { get; } = name;

    /// <summary>One line that says what it does, and its default.</summary>
    public string Description { get; } = description;

    /// <summary>The values that the host lets through, or empty when the algorithm checks the value itself.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];
}
