namespace Lp.Plugins;

/// <summary>An algorithm that can re-solve after a change. For any other, the host solves each changed model afresh.</summary>
public interface IWarmAlgorithm : IAlgorithm
{
    /// <summary>Loads a model, without solving it yet.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">The values that the user gave for <see cref="IAlgorithm.Options"/>, by name.</param>
    /// <exception cref="InputException">The algorithm cannot take this model, or an option's value.</exception>
    ISession OpenSession(Model model, IReadOnlyDictionary<string, string> options);
}
