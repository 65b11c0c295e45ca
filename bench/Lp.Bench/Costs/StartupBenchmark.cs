using System.CommandLine;
using System.Diagnostics;
using Lp.Cli;

namespace Lp.Bench;

/// <summary>Times a whole process of a published <c>lpf solve</c>, in turns with an empty .NET program.</summary>
internal static class StartupBenchmark
{
    public static Command Command()
    {
        var program = new Argument<string>("LPF") { Description = "A published lpf." };
        var model = new Argument<string>("MODEL") { Description = "A small model, such as afiro.mps." };
        var repeat = Flags.Count("--repeat", "The runs of each program (default 21).");
        var command = new Command("startup", "Time a whole lpf process, beside an empty .NET program.") { program, model, repeat };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(program), parsed.GetRequiredValue(model), parsed.GetValue(repeat) ?? 21));
        return command;
    }

    private static void Run(string program, string model, int repeats)
    {
        // This run fills the file cache, and finds a wrong path before the build.
        Tool.Run(program, "solve", model);
        using var folder = new TemporaryFolder();
        var empty = BuildEmptyProgram(folder.FullName);
        var (ours, theirs) = (new double[repeats], new double[repeats]);
        for (var run = 0; run < repeats; run++)
            (ours[run], theirs[run]) = (Milliseconds(program, "solve", model), Milliseconds(empty));

        Array.Sort(ours);
        Array.Sort(theirs);
        Console.WriteLine($"| Of {repeats} runs | lpf ms | Empty program ms | Difference ms |\n| --- | ---: | ---: | ---: |");
        foreach (var (name, k) in new[] { ("Median", repeats / 2), ("Best", 0) })
            Console.WriteLine($"| {name} | {ours[k]:F0} | {theirs[k]:F0} | {ours[k] - theirs[k]:F0} |");
    }

    private static string BuildEmptyProgram(string folder)
    {
        File.WriteAllText(Path.Combine(folder, "Program.cs"), "return 0;");
        File.WriteAllText(Path.Combine(folder, "empty.csproj"), """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><OutputType>Exe</OutputType></PropertyGroup>
            </Project>
            """);
        var output = Path.Combine(folder, "out");
        Tool.Run("dotnet", "publish", folder, "-c", "Release", "-o", output, "--disable-build-servers");
        return Path.Combine(output, "empty");
    }

    /// <summary>Times a program, which must succeed.</summary>
    private static double Milliseconds(string program, params string[] arguments)
    {
        var start = Stopwatch.GetTimestamp();
        Tool.Run(program, arguments);
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
