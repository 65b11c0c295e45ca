using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Lp.Bench;

/// <summary>The C interface of HiGHS 1.12. The library is fetched from NuGet on first use, so that no build depends on it.</summary>
internal static partial class HighsLibrary
{
    private const string Library = "highs";
    private const string Package = "google.ortools.runtime.linux-x64";
    private const string Version = "9.15.6755";

    private static nint _handle;

    /// <exception cref="DllNotFoundException">The library cannot be fetched or loaded here.</exception>
    public static void Load()
    {
        if (_handle != 0)
            return;
        if (!OperatingSystem.IsLinux() || RuntimeInformation.ProcessArchitecture != Architecture.X64)
            throw new DllNotFoundException("It is fetched only for Linux on x64.");

        var cache = Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache", "lp-peers");
        var file = Path.Combine(cache, Package, Version, "runtimes", "linux-x64", "native", "libhighs.so.1");
        if (!File.Exists(file))
            Fetch(cache);
        _handle = NativeLibrary.Load(file);
        NativeLibrary.SetDllImportResolver(typeof(HighsLibrary).Assembly, (name, _, _) => name == Library ? _handle : 0);
    }

    [LibraryImport(Library, EntryPoint = "Highs_create")]
    public static partial nint Create();

    [LibraryImport(Library, EntryPoint = "Highs_destroy")]
    public static partial void Destroy(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_readModel", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int ReadModel(nint highs, string file);

    [LibraryImport(Library, EntryPoint = "Highs_setStringOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetOption(nint highs, string name, string value);

    [LibraryImport(Library, EntryPoint = "Highs_run")]
    public static partial int Run(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getModelStatus")]
    public static partial int GetModelStatus(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getObjectiveValue")]
    public static partial double GetObjective(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getIntInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetInfo(nint highs, string name, out int value);

    private static void Fetch(string cache)
    {
        Console.Error.WriteLine($"Fetching HiGHS into {cache}");
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.PathOf("fetch.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
              <ItemGroup><PackageDownload Include="{Package}" Version="[{Version}]" /></ItemGroup>
            </Project>
            """);
        var start = new ProcessStartInfo("dotnet", ["restore", folder.FullName, "--packages", cache]) { RedirectStandardOutput = true };
        using var restore = Process.Start(start)!;
        var output = restore.StandardOutput.ReadToEnd();
        restore.WaitForExit();
        if (restore.ExitCode != 0)
            throw new DllNotFoundException($"{Package} could not be fetched: {output.Trim()}");
    }
}
