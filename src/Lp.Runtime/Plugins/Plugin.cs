using Lp.Common;
using Lp.Plugins;
using Lp.Workers;

namespace Lp.Runtime;

/// <summary>
/// A loaded algorithm. What it declares is read once, so that a plugin cannot fail later while it is only being described.
/// </summary>
internal sealed class Plugin
{
    public Plugin(IAlgorithm algorithm, string source)
    {
        (Algorithm, Source) = (algorithm, source);
        (Name, Description) = (algorithm.Name, algorithm.Description ?? "");
        Capabilities = algorithm.Capabilities
            | (algorithm is IAnalyzer ? AlgorithmCapabilities.Analyses : 0)
            | (algorithm is ISpecializedAlgorithm ? AlgorithmCapabilities.Specialized : 0);
        Options = [.. algorithm.Options];
        if (string.IsNullOrWhiteSpace(Name))
            throw new ArgumentException("The algorithm has no name.");

        var names = new HashSet<string>();
        foreach (var option in Options)
        {
            if (string.IsNullOrWhiteSpace(option.Name) || option.Name.Contains('=') || !names.Add(option.Name))
                throw new ArgumentException($"The option name '{option.Name}' is empty, repeated or has an equals sign.");
            if (option.Description is null || option.Default is null || option.Choices.Any(choice => choice is null))
                throw new ArgumentException($"The option '{option.Name}' has a null description, default or choice.");
            if (!double.IsFinite(option.Minimum ?? 0) || !double.IsFinite(option.Maximum ?? 0))
                throw new ArgumentException($"The option '{option.Name}' has an impossible range.");
            if (option.Refusal(option.Default) is { } refusal)
                throw new ArgumentException($"The default of the option '{option.Name}' {refusal}");
        }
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

    public AlgorithmInfo Describe() =>
        new() { Name = Name, Description = Description, Capabilities = Capabilities, IsWarm = IsWarm, Options = Options, File = Source };

    public ISession OpenSession(Model model, IReadOnlyDictionary<string, string> options)
    {
        model.CheckLinear("A session");
        return Algorithm is IWarmAlgorithm warm
            ? warm.OpenSession(model, options)
            : new RestartingSession(Algorithm, model, options, isWarm: false);
    }

    /// <summary>Refuses a model that is not convex, and an algorithm that would ignore a model's nonlinear parts.</summary>
    public void CheckTakesFunctions(Model model)
    {
        if (!model.IsLinear && (Capabilities & AlgorithmCapabilities.Convex) == 0)
            model.CheckLinear($"The algorithm '{Name}'");
        model.CheckConvex();
    }

    /// <summary>Refuses an algorithm that would drop a model's integrality.</summary>
    public void CheckTakesIntegers(Model model)
    {
        if ((Capabilities & AlgorithmCapabilities.Integers) == 0 && model.HasIntegers)
        {
            throw new InputException(
                $"The model has integer columns or semi-continuous ones, which the algorithm '{Name}' cannot solve. Choose one that can, "
                + $"such as {(model.IsLinear ? "branch-and-cut" : "kelley")}, "
                + "or use --relax (SolveOptions.Relax) to solve the relaxation.");
        }
    }

    /// <summary>Refuses an option that the algorithm does not declare, and a value that its option does not take.</summary>
    public void CheckOptions(IReadOnlyDictionary<string, string> options)
    {
        foreach (var (name, value) in options)
        {
            var option = Options.FirstOrDefault(declared => declared.Name == name) ?? throw new InputException(
                $"The algorithm '{Name}' has no option '{name}'.{Spelling.Hint(name, Options.Select(known => known.Name))} "
                + (Options.Count == 0 ? "It takes none." : $"Its options are: {string.Join(", ", Options.Select(known => known.Name))}."));
            if (option.Refusal(value) is { } refusal)
                throw new InputException($"The option '{name}' of '{Name}' {refusal}");
        }
    }

    /// <summary>Refuses an algorithm that would ignore a starting basis.</summary>
    public void CheckCanStart()
    {
        if ((Capabilities & AlgorithmCapabilities.Basis) == 0)
        {
            throw new InputException(
                $"The algorithm '{Name}' cannot start from a basis. Choose another algorithm, or leave the basis out.");
        }
    }

    /// <summary>Refuses an algorithm that would drop a block's integrality.</summary>
    public void CheckCanPriceIntegers()
    {
        if ((Capabilities & AlgorithmCapabilities.Integers) == 0)
        {
            throw new InputException(
                $"The algorithm '{Name}' cannot solve blocks with integer columns. Choose another, such as branch-and-cut.");
        }
    }

    /// <summary>
    /// Refuses an algorithm that cannot serve a master or a block, whose prices and rays come from duals and certificates.
    /// </summary>
    public void CheckCanDecompose()
    {
        var missing = CapabilitySets.ToDecompose & ~Capabilities;
        if (missing != AlgorithmCapabilities.None)
        {
            throw new InputException(
                $"The algorithm '{Name}' cannot serve a decomposition, because it lacks these capabilities: {missing}. "
                + "Choose another algorithm, or the direct method.");
        }
    }
}
