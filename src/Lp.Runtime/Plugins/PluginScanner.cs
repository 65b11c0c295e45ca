using Lp.Plugins;
using McMaster.NETCore.Plugins.Loader;

namespace Lp.Runtime;

/// <summary>
/// Finds plugins on disk and loads each into a context of its own, which shares only Contracts with the host.
/// A folder may be one plugin's, or hold plugin folders. No assembly is loaded twice.
/// </summary>
internal sealed class PluginScanner(Action<string> warn)
{
    private static readonly EnumerationOptions AnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false };

    private static readonly Dictionary<string, Type[]> BuiltIn = [];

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
            holdsPlugins |= ScanOne(child, guess: !isPlugin, plugins);
        if (!isPlugin && !holdsPlugins)
            warn($"{folder}: the folder holds no plugins.");
        return plugins;
    }

    /// <summary>An entry assembly is named like its folder, or has the dependency file that the SDK writes for a project's output.</summary>
    private static bool IsEntry(string file) =>
        Path.GetFileNameWithoutExtension(file) == Path.GetFileName(Path.GetDirectoryName(file))
        || File.Exists(Path.ChangeExtension(file, ".deps.json"));

    /// <summary>The built-in plugins cannot change, so all solvers of a process share one loaded and compiled copy.</summary>
    private static Type[] BuiltInAlgorithms(string file)
    {
        lock (BuiltIn)
            return BuiltIn.TryGetValue(file, out var types) ? types : BuiltIn[file] = LoadAlgorithms(file);
    }

    private static Type[] LoadAlgorithms(string file)
    {
        // PluginLoader builds the same context, but first reads each runtimeconfig.json by reflection, which slows every start.
        var context = new AssemblyLoadContextBuilder()
            .SetMainAssemblyPath(file)
            .IsLazyLoaded(true)
            .PreferDefaultLoadContextAssembly(typeof(IAlgorithm).Assembly.GetName())
            .Build();
        return Array.FindAll(
            context.LoadFromAssemblyPath(file).GetExportedTypes(),
            type => !type.IsAbstract && !type.ContainsGenericParameters && type.IsAssignableTo(typeof(IAlgorithm)));
    }

    private static string Cause(Exception error) => error.GetBaseException().Message.ReplaceLineEndings(" ").Trim();

    /// <summary>Loads a folder's entry assemblies or, when guessing and it has none, all its assemblies. Says whether there were any.</summary>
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
        Type[] types;
        try
        {
            types = file.StartsWith(PluginCatalog.BuiltInFolder + Path.DirectorySeparatorChar, StringComparison.Ordinal)
                ? BuiltInAlgorithms(file)
                : LoadAlgorithms(file);
        }
        catch (Exception error)
        {
            warn($"{file}: skipped, because it cannot be loaded: {Cause(error)}");
            return true;
        }

        foreach (var type in types)
        {
            try
            {
                plugins.Add(new Plugin((IAlgorithm)Activator.CreateInstance(type)!, file));
            }
            catch (Exception error)
            {
                warn($"{file}: skipped {type.FullName}, because it cannot be created: {Cause(error)}");
            }
        }

        return types.Length > 0;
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
            warn($"{folder}: skipped, because it cannot be read: {Cause(error)}");
            return [];
        }
    }
}
