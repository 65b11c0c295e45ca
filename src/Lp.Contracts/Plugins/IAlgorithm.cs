namespace Lp.Plugins;

/// <summary>
/// An algorithm plugin. Workers create one instance of each public implementation, through its parameterless constructor,
/// and call it from several threads at once.
/// </summary>
public interface IAlgorithm
{
    /// <summary>The name by which users choose this algorithm, such as <c>dual</c>.</summary>
    string Name { get; }

    /// <summary>What the algorithm's answers hold.</summary>
    AlgorithmCapabilities Capabilities { get; }

    /// <summary>One line that says what the algorithm does.</summary>
    string Description => "";

    /// <summary>The options that the algorithm reads. The host refuses any other.</summary>
    IReadOnlyList<AlgorithmOption> Options => [];

    /// <summary>Solves a model from the start. A limit or a cancellation is a status, not an exception.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">The values that the user gave for <see cref="Options"/>, by name.</param>
    /// <param name="context">The limits, and where to report iterations.</param>
    /// <exception cref="InputException">The algorithm cannot take this model, or an option's value.</exception>
    Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context);
}
