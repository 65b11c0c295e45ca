using System.Reflection;
using System.Runtime.Loader;
using Lp.Plugins;
using McMaster.NETCore.Plugins.Loader;

namespace Lp.Runtime;

/// <summary>Loads a plugin's assembly into a context of its own, which shares only Contracts with the host.</summary>
internal static class PluginAssembly
{
    private static readonly AssemblyName Contracts = typeof(IAlgorithm).Assembly.GetName();

    private static readonly Dictionary<string, Type[]> Shared = [];

    /// <summary>The algorithms of a built-in plugin. All solvers of a process share one loaded and compiled copy.</summary>
    public static Type[] LoadShared(string file)
    {
        lock (Shared)
            return Shared.TryGetValue(file, out var types) ? types : Shared[file] = AlgorithmsOf(Open(file, inMemory: false));
    }

    /// <summary>The algorithms of an assembly. What they depend on is loaded too, so that a missing file fails no solve later.</summary>
    /// <param name="file">The assembly.</param>
    /// <param name="inMemory">Whether the files may be overwritten later, which would corrupt an assembly that is mapped from disk.</param>
    public static Type[] Load(string file, bool inMemory)
    {
        var assembly = Open(file, inMemory);
        var types = AlgorithmsOf(assembly);
        if (types.Length > 0)
            LoadReferences(assembly, [], areRequired: true);
        return types;
    }

    private static Assembly Open(string file, bool inMemory)
    {
        // PluginLoader builds the same context, but first reads each runtimeconfig.json by reflection, which slows every start.
        var builder = new AssemblyLoadContextBuilder()
            .SetMainAssemblyPath(file)
            .IsLazyLoaded(true)
            .PreferDefaultLoadContextAssembly(Contracts);
        if (!inMemory)
            return builder.Build().LoadFromAssemblyPath(file);

        using var image = File.OpenRead(file);
        return builder.PreloadAssembliesIntoMemory().Build().LoadFromStream(image);
    }

    private static Type[] AlgorithmsOf(Assembly assembly)
    {
        CheckContracts(assembly);
        return Array.FindAll(
            assembly.GetExportedTypes(),
            type => !type.IsAbstract && !type.ContainsGenericParameters
                && (type.IsAssignableTo(typeof(IAlgorithm)) || type.IsAssignableTo(typeof(IGeneratingPlugin))));
    }

    /// <summary>Within a major version Contracts only grows, so a host serves plugins that were built for it or an earlier one.</summary>
    private static void CheckContracts(Assembly assembly)
    {
        var own = Contracts.Version!;
        if (Array.Find(assembly.GetReferencedAssemblies(), name => name.Name == Contracts.Name)?.Version is not { } wanted
            || (wanted.Major == own.Major && wanted <= own))
        {
            return;
        }

        throw new NotSupportedException(
            $"{assembly.GetName().Name} was built for Lp.Contracts {wanted.ToString(3)}, "
            + (wanted.Major == own.Major ? "which is newer than" : "another major version than")
            + $" this program's {own.ToString(3)}. Build it against that version, or use a program that matches.");
    }

    /// <summary>A library may name optional assemblies that are not shipped, so only the plugin's own references must all exist.</summary>
    private static void LoadReferences(Assembly assembly, HashSet<Assembly> seen, bool areRequired)
    {
        var context = AssemblyLoadContext.GetLoadContext(assembly)!;
        foreach (var name in assembly.GetReferencedAssemblies())
        {
            try
            {
                var reference = context.LoadFromAssemblyName(name);
                if (AssemblyLoadContext.GetLoadContext(reference) == context && seen.Add(reference))
                {
                    CheckContracts(reference);
                    LoadReferences(reference, seen, areRequired: false);
                }
            }
            catch (FileNotFoundException)
            {
                if (areRequired)
                    throw new FileNotFoundException($"It needs {name.Name} {name.Version}, which is not in its folder.");
            }
        }
    }
}
