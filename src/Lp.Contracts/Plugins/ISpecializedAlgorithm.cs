namespace Lp.Plugins;

/// <summary>
/// An algorithm that takes only a class of models, and refuses the rest with <see cref="InputException"/>.
/// Any other algorithm must take every continuous model that is not too large for it.
/// </summary>
public interface ISpecializedAlgorithm : IAlgorithm
{
    /// <summary>The class that the algorithm takes with these options, or null when with them it takes any model.</summary>
    /// <param name="options">The values that the user gave for <see cref="IAlgorithm.Options"/>, by name.</param>
    ModelClass? ClassOfModels(IReadOnlyDictionary<string, string> options);
}
