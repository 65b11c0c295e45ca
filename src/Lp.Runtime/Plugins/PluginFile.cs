namespace Lp.Runtime;

/// <summary>What came of loading one assembly: its algorithms, and why it or any of them was skipped.</summary>
internal sealed record PluginFile(IReadOnlyList<Plugin> Plugins, IReadOnlyList<string> Warnings)
{
    /// <summary>Loads an assembly that stays as it is while the process runs.</summary>
    public static PluginFile Load(string file) =>
        Create(file, () => IsBuiltIn(file) ? PluginAssembly.LoadShared(file) : PluginAssembly.Load(file, inMemory: false));

    /// <summary>Loads an assembly that may be replaced.</summary>
    public static PluginFile LoadCopy(string file) => Create(file, () => PluginAssembly.Load(file, inMemory: true));

    public static bool IsBuiltIn(string file) =>
        file.StartsWith(PluginCatalog.BuiltInFolder + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    /// <summary>An exception's innermost message, on one line.</summary>
    public static string Cause(Exception error) => error.GetBaseException().Message.ReplaceLineEndings(" ").Trim();

    private static PluginFile Create(string file, Func<Type[]> load)
    {
        Type[] types;
        try
        {
            types = load();
        }
        catch (Exception error)
        {
            return new([], [$"{file}: skipped, because it cannot be loaded: {Cause(error)}"]);
        }

        var plugins = new List<Plugin>();
        var warnings = new List<string>();
        foreach (var type in types)
        {
            try
            {
                plugins.Add(new Plugin(GeneratingPlugin.Adapt(Activator.CreateInstance(type)!), file));
            }
            catch (Exception error)
            {
                warnings.Add($"{file}: skipped {type.FullName}, because it cannot be created: {Cause(error)}");
            }
        }

        return new(plugins, warnings);
    }
}
