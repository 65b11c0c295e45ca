using Lp.Plugins;
using Lp.Workers;

namespace Lp.Runtime;

/// <summary>A loaded algorithm. What it declares is read once, so that a plugin cannot fail later while it is only being described.</summary>
internal sealed class Plugin
{
    private const AlgorithmCapabilities NeededToDecompose = AlgorithmCapabilities.Duals | AlgorithmCapabilities.Certificates;

    public Plugin(IAlgorithm algorithm, string source)
    {
        (Algorithm, Source) = (algorithm, source);
        (Name, Description, Capabilities) = (algorithm.Name, algorithm.Description, algorithm.Capabilities);
        Options = [.. algorithm.Options];
        if (string.IsNullOrWhiteSpace(Name))
            throw new ArgumentException("The algorithm has no name.");
    }

    public IAlgorithm Algorithm { get; }

    /// <summary>The assembly file that the algorithm came from.</summary>
    public string Source { get; }

    public string Name { get; }

    public string Description { get; }

    public AlgorithmCapabilities Capabilities { get; }

    public IReadOnlyList<AlgorithmOption> Options { get; }

    /// <summary>Whether the algorithm has sessions of its own.</summary>
    public bool IsWarm => Algorithm is IWarmAlgorithm;

    /// <summary>Whether an exception is the plugin's fault, and not a refusal of the input or a cancellation that was asked for.</summary>
    public static bool IsFault(Exception error, CancellationToken cancellation) =>
        error is not (InputException or WorkerException) && !(error is OperationCanceledException && cancellation.IsCancellationRequested);

    /// <summary>The error that blames this plugin for an exception.</summary>
    public WorkerException Blame(Exception error) => new($"The plugin '{Name}' failed: {error.Message} ({error.GetType().Name})", error);

    public ISession OpenSession(Model model, IReadOnlyDictionary<string, string> options) =>
        Algorithm is IWarmAlgorithm warm ? warm.OpenSession(model, options) : new ColdSession(Algorithm, model, options);

    /// <summary>Refuses an option that the algorithm does not declare, and a value outside an option's choices.</summary>
    public void CheckOptions(IReadOnlyDictionary<string, string> options)
    {
        foreach (var (name, value) in options)
        {
            var option = Options.FirstOrDefault(declared => declared.Name == name) ?? throw new InputException(
                $"The algorithm '{Name}' has no option '{name}'. "
                + (Options.Count == 0 ? "It takes none." : $"Its options are: {string.Join(", ", Options.Select(known => known.Name))}."));
            if (option.Choices.Count > 0 && !option.Choices.Contains(value))
            {
                throw new InputException(
                    $"The option '{name}' of '{Name}' cannot be '{value}'. The choices are: {string.Join(", ", option.Choices)}.");
            }
        }
    }

    /// <summary>Refuses an algorithm that would ignore a starting basis.</summary>
    public void CheckCanStart()
    {
        if ((Capabilities & AlgorithmCapabilities.Basis) == 0)
            throw new InputException($"The algorithm '{Name}' cannot start from a basis. Choose another algorithm, or leave the basis out.");
    }

    /// <summary>Refuses an algorithm that cannot serve a master or a block, whose prices and rays come from duals and certificates.</summary>
    public void CheckCanDecompose()
    {
        var missing = NeededToDecompose & ~Capabilities;
        if (missing != AlgorithmCapabilities.None)
        {
            throw new InputException(
                $"The algorithm '{Name}' cannot serve a decomposition, because it lacks these capabilities: {missing}. "
                + "Choose another algorithm, or the direct method.");
        }
    }
}
