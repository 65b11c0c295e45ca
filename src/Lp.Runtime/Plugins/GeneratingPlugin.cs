using Lp.Plugins;

namespace Lp.Runtime;

/// <summary>Puts a pricer or a separator among the algorithms, so that it is listed, checked and found on workers as they are.</summary>
internal sealed class GeneratingPlugin(IGeneratingPlugin inner) : IAlgorithm
{
    public IGeneratingPlugin Inner => inner;

    public string Name => inner.Name;

    public string Description => inner.Description;

    public IReadOnlyList<AlgorithmOption> Options => inner.Options;

    public AlgorithmCapabilities Capabilities =>
        (inner is IPricer ? AlgorithmCapabilities.Pricer : 0) | (inner is ISeparator ? AlgorithmCapabilities.Separator : 0);

    /// <summary>A plugin's instance, of either kind, as an algorithm.</summary>
    public static IAlgorithm Adapt(object instance) => instance as IAlgorithm ?? new GeneratingPlugin((IGeneratingPlugin)instance);

    /// <summary>The callback that a plugin makes for a model.</summary>
    /// <exception cref="InputException">The plugin is not of the kind that is asked for.</exception>
    public static Generation Open(Plugin plugin, Generation source, Model model) =>
        (source.Method, plugin.Algorithm is GeneratingPlugin adapter ? adapter.Inner : plugin.Algorithm as IGeneratingPlugin) switch
        {
            (SolveMethod.ColumnGeneration, IPricer pricer) => Generation.OfColumns(pricer.Open(model, source.Options)),
            (SolveMethod.RowGeneration, ISeparator separator) => Generation.OfRows(separator.Open(model, source.Options)),
            _ => throw new InputException($"The plugin '{plugin.Name}' is not a {source.Role}."),
        };

    public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context) => throw new InputException(
        $"The plugin '{Name}' solves no models. Name it with {(inner is IPricer ? "--pricer" : "--separator")} (SolveOptions.Generation).");
}
