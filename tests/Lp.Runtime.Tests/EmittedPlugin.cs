using System.Reflection;
using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.Loader;
using Lp.Plugins;

namespace Lp.Runtime.Tests;

/// <summary>Writes plugins whose algorithm gets its name from a private library, so that a name shows which library was loaded.</summary>
internal static class EmittedPlugin
{
    /// <summary>The library is named like one that the host has loaded itself.</summary>
    public const string Library = "McMaster.NETCore.Plugins";

    /// <summary>Writes the plugin and its library, and returns the plugin's path.</summary>
    public static string Write(string folder, string algorithm, int libraryVersion = 1)
    {
        Directory.CreateDirectory(folder);
        var library = Save(Path.Combine(folder, $"{Library}.dll"), libraryVersion, type =>
        {
            var code = type.DefineMethod("Name", MethodAttributes.Public | MethodAttributes.Static, typeof(string), []).GetILGenerator();
            code.Emit(OpCodes.Ldstr, algorithm);
            code.Emit(OpCodes.Ret);
        });
        var loaded = new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(File.ReadAllBytes(library)));
        var name = loaded.GetType("Main")!.GetMethod("Name")!;

        return Save(Path.Combine(folder, $"{Path.GetFileName(folder)}.dll"), 1, type =>
        {
            type.AddInterfaceImplementation(typeof(IAlgorithm));
            type.DefineDefaultConstructor(MethodAttributes.Public);
            Implement(type, "get_Name", code => code.Emit(OpCodes.Call, name));
            Implement(type, "get_Capabilities", code => code.Emit(OpCodes.Ldc_I4_0));
            Implement(type, "Solve", code => code.Emit(OpCodes.Ldnull));
        });
    }

    /// <summary>Changes the version of Contracts that an assembly says it was built for.</summary>
    public static void Retarget(string file, int major, int minor)
    {
        var bytes = File.ReadAllBytes(file);
        using var image = new PEReader(ImmutableArray.Create(bytes));
        var metadata = image.GetMetadataReader();
        var reference = metadata.AssemblyReferences
            .Single(handle => metadata.GetString(metadata.GetAssemblyReference(handle).Name) == "Lp.Contracts");
        var row = image.PEHeaders.MetadataStartOffset + metadata.GetTableMetadataOffset(TableIndex.AssemblyRef)
            + ((MetadataTokens.GetRowNumber(reference) - 1) * metadata.GetTableRowSize(TableIndex.AssemblyRef));
        (bytes[row], bytes[row + 2]) = ((byte)major, (byte)minor);
        File.WriteAllBytes(file, bytes);
    }

    private static string Save(string file, int version, Action<TypeBuilder> define)
    {
        var name = new AssemblyName(Path.GetFileNameWithoutExtension(file)) { Version = new(version, 0, 0, 0) };
        var assembly = new PersistedAssemblyBuilder(name, typeof(object).Assembly);
        var type = assembly.DefineDynamicModule(name.Name!).DefineType("Main", TypeAttributes.Public);
        define(type);
        type.CreateType();
        assembly.Save(file);
        return file;
    }

    private static void Implement(TypeBuilder type, string name, Action<ILGenerator> result)
    {
        var method = typeof(IAlgorithm).GetMethod(name)!;
        Type[] parameters = [.. method.GetParameters().Select(parameter => parameter.ParameterType)];
        var code = type.DefineMethod(name, MethodAttributes.Public | MethodAttributes.Virtual, method.ReturnType, parameters)
            .GetILGenerator();
        result(code);
        code.Emit(OpCodes.Ret);
    }
}
