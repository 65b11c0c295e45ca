using Lp.Plugins;

namespace Lp.Runtime;

/// <summary>
/// Finds plugins on disk. A folder may be one plugin's, or hold plugin folders. No assembly is loaded twice.
/// </summary>
/// <param name="warn">Is told of all that is skipped.</param>
/// <param name="load">Loads an assembly; <see cref="PluginFile.Load"/> by default.</param>
internal sealed class PluginScanner(Action<string> warn, Func<string, PluginFile>? load = null)
{
    private static readonly EnumerationOptions AnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false };

    private readonly HashSet<string> _seen = [];

    /// <exception cref="InputException">The folder does not exist.</exception>
    public static void CheckFolder(string folder)
    {
        if (!Directory.Exists(folder))
            throw new InputException(folder, null, "there is no such folder of plugins.");
    }

    /// <exception cref="InputException">The folder does not exist.</exception>
    public List<Plugin> Scan(string folder)
    {
        CheckFolder(folder);
        var plugins = new List<Plugin>();
        var root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        var isPlugin = ScanOne(root, guess: true, plugins);
        var holdsPlugins = false;

        // A plugin's own subfolders hold resources and native libraries, so there only a declared entry counts.
        foreach (var child in List(root, () => Directory.GetDirectories(root)))
        {
            if (!Path.GetFileName(child).StartsWith('.'))
                holdsPlugins |= ScanOne(child, guess: !isPlugin, plugins);
        }

        if (!isPlugin && !holdsPlugins)
            warn($"{folder}: the folder holds no plugins.");
        return plugins;
    }

    /// <summary>
    /// An entry assembly is named like its folder, or has the dependency file that the SDK writes for a project's output.
    /// </summary>
    private static bool IsEntry(string file) =>
        Path.GetFileNameWithoutExtension(file) == Path.GetFileName(Path.GetDirectoryName(file))
        || File.Exists(Path.ChangeExtension(file, ".deps.json"));

    /// <summary>
    /// Loads a folder's entry assemblies or, when guessing and it has none, all its assemblies. Says whether there were any.
    /// </summary>
    private bool ScanOne(string folder, bool guess, List<Plugin> plugins)
    {
        var files = List(folder, () => Directory.GetFiles(folder, "*.dll", AnyCase));
        var entries = Array.FindAll(files, IsEntry);
        if (entries.Length == 0 && guess)
            entries = files;

        var accountedFor = entries.Length == 0;
        foreach (var file in entries)
            accountedFor |= !_seen.Add(file) || Load(file, plugins);
        if (!accountedFor)
            warn($"{folder}: skipped, because no public class there implements {nameof(IAlgorithm)}.");
        return entries.Length > 0;
    }

    /// <summary>Adds an assembly's algorithms. Returns false if it is sound but has none.</summary>
    private bool Load(string file, List<Plugin> plugins)
    {
        var loaded = (load ?? PluginFile.Load)(file);
        plugins.AddRange(loaded.Plugins);
        foreach (var warning in loaded.Warnings)
            warn(warning);
        return loaded.Plugins.Count + loaded.Warnings.Count > 0;
    }

    private string[] List(string folder, Func<string[]> list)
    {
        try
        {
            var paths = list();
            Array.Sort(paths, StringComparer.Ordinal);
            return paths;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            warn($"{folder}: skipped, because it cannot be read: {PluginFile.Cause(error)}");
            return [];
        }
    }
}
