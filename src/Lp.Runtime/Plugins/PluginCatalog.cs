using Lp.Plugins;
using Lp.Workers;

namespace Lp.Runtime;

/// <summary>The algorithms that a worker offers, by name.</summary>
internal sealed class PluginCatalog
{
    private readonly Dictionary<string, Plugin> _plugins = new(StringComparer.Ordinal);
    private readonly List<string> _warnings = [];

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

    /// <summary>A line for each plugin that was skipped.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>
    /// Loads the built-in plugins and then those in <paramref name="folders"/>. A plugin that is broken, or whose name is taken,
    /// is reported and skipped.
    /// </summary>
    /// <exception cref="InputException">One of the folders does not exist.</exception>
    public static PluginCatalog Load(IEnumerable<string> folders, Action<string> warn)
    {
        string[] all = [.. folders];
        Array.ForEach(all, PluginScanner.CheckFolder);
        var catalog = Scan(all, PluginFile.Load);
        catalog._warnings.ForEach(warn);
        return catalog;
    }

    /// <summary>As <see cref="Load"/>, by a given loader. A folder that has gone is one more of the <see cref="Warnings"/>.</summary>
    public static PluginCatalog Scan(IEnumerable<string> folders, Func<string, PluginFile> load)
    {
        var catalog = new PluginCatalog([]);
        var (plugins, warnings) = (catalog._plugins, catalog._warnings);
        var scanner = new PluginScanner(warnings.Add, load);
        var found = Directory.Exists(BuiltInFolder) ? scanner.Scan(BuiltInFolder) : [];
        foreach (var folder in folders)
        {
            try
            {
                found.AddRange(scanner.Scan(folder));
            }
            catch (InputException error)
            {
                warnings.Add(error.Message);
            }
        }

        foreach (var plugin in found)
        {
            if (!plugins.TryAdd(plugin.Name, plugin))
                warnings.Add($"{plugin.Source}: skipped '{plugin.Name}', because {plugins[plugin.Name].Source} has that name already.");
        }

        return catalog;
    }

    public AlgorithmList Describe() => new() { Algorithms = [.. Plugins.Select(plugin => plugin.Describe())], Warnings = Warnings };

    /// <summary>The chosen plugin, once its options have been checked.</summary>
    /// <exception cref="InputException">The algorithm, an option or an option's value is unknown.</exception>
    public Plugin Resolve(AlgorithmChoice choice)
    {
        if (!_plugins.TryGetValue(choice.Name, out var plugin))
        {
            throw new InputException(_plugins.Count == 0
                ? $"Unknown algorithm '{choice.Name}'. No plugins were found; the built-in ones belong in {BuiltInFolder}."
                : $"Unknown algorithm '{choice.Name}'.{Spelling.Hint(choice.Name, _plugins.Keys)} "
                    + $"The algorithms are: {string.Join(", ", Plugins.Select(known => known.Name))}.");
        }

        plugin.CheckOptions(choice.Options);
        return plugin;
    }
}
