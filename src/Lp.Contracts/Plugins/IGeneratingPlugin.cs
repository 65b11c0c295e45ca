namespace Lp.Plugins;

/// <summary>
/// What pricers and separators declare. Workers find and create them as they do an <see cref="IAlgorithm"/>, among whose names theirs
/// must be unique, and may call <c>Open</c> for several solves at once.
/// </summary>
public interface IGeneratingPlugin
{
    /// <summary>The name by which users choose it.</summary>
    string Name { get; }

    /// <summary>One line that says what it generates.</summary>
    string Description => "";

    /// <summary>The options that it reads. The host refuses any other.</summary>
    IReadOnlyList<AlgorithmOption> Options => [];
}

/// <summary>A plugin that proposes columns.</summary>
public interface IPricer : IGeneratingPlugin
{
    /// <summary>The pricer for one solve, which gets one call at a time. It is opened anew if its worker is lost.</summary>
    /// <param name="model">The model as written.</param>
    /// <param name="options">The values that the user gave, by name.</param>
    /// <exception cref="InputException">It cannot take this model, or an option's value.</exception>
    Func<PricingQuery, IEnumerable<GeneratedColumn>> Open(Model model, IReadOnlyDictionary<string, string> options);
}

/// <summary>A plugin that proposes rows.</summary>
public interface ISeparator : IGeneratingPlugin
{
    /// <summary>The separator for one solve, which gets one call at a time. It is opened anew if its worker is lost.</summary>
    /// <param name="model">The model as written.</param>
    /// <param name="options">The values that the user gave, by name.</param>
    /// <exception cref="InputException">It cannot take this model, or an option's value.</exception>
    Func<SeparationQuery, IEnumerable<GeneratedRow>> Open(Model model, IReadOnlyDictionary<string, string> options);
}
