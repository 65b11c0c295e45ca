using Lp.Plugins;
using Lp.Workers;

namespace Lp.Runtime;

/// <summary>The algorithms that a worker offers, by name.</summary>
internal sealed class PluginCatalog
{
    private readonly Dictionary<string, Plugin> _plugins = new(StringComparer.Ordinal);

    /// <summary>Offers algorithms that the caller has already created.</summary>
    /// <exception cref="ArgumentException">Two of them have the same name.</exception>
    public PluginCatalog(IEnumerable<IAlgorithm> algorithms)
    {
        foreach (var algorithm in algorithms)
            _plugins.Add(algorithm.Name, new Plugin(algorithm, algorithm.GetType().Assembly.Location));
    }

    /// <summary>The folder of the built-in plugins, beside the program.</summary>
    public static string BuiltInFolder => Path.Combine(AppContext.BaseDirectory, "plugins");

    /// <summary>The plugins, in order of name.</summary>
    public IReadOnlyList<Plugin> Plugins => [.. _plugins.Values.OrderBy(plugin => plugin.Name, StringComparer.Ordinal)];

    /// <summary>
    /// Loads the built-in plugins and then those in <paramref name="folders"/>. A plugin that is broken, or whose name is taken,
    /// is reported and skipped.
    /// </summary>
    /// <exception cref="InputException">One of the folders does not exist.</exception>
    public static PluginCatalog Load(IEnumerable<string> folders, Action<string> warn)
    {
        var catalog = new PluginCatalog([]);
        var scanner = new PluginScanner(warn);
        var found = Directory.Exists(BuiltInFolder) ? scanner.Scan(BuiltInFolder) : [];
        foreach (var folder in folders)
            found.AddRange(scanner.Scan(folder));

        foreach (var plugin in found)
        {
            if (!catalog._plugins.TryAdd(plugin.Name, plugin))
                warn($"{plugin.Source}: skipped '{plugin.Name}', because {catalog._plugins[plugin.Name].Source} has that name already.");
        }

        return catalog;
    }

    /// <summary>The chosen plugin, once its options have been checked.</summary>
    /// <exception cref="InputException">The algorithm, an option or an option's value is unknown.</exception>
    public Plugin Resolve(AlgorithmChoice choice)
    {
        if (!_plugins.TryGetValue(choice.Name, out var plugin))
        {
            throw new InputException(_plugins.Count == 0
                ? $"Unknown algorithm '{choice.Name}'. No plugins were found; the built-in ones belong in {BuiltInFolder}."
                : $"Unknown algorithm '{choice.Name}'. The algorithms are: {string.Join(", ", Plugins.Select(known => known.Name))}.");
        }

        plugin.CheckOptions(choice.Options);
        return plugin;
    }
}
