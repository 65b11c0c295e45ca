using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Lp.Bench;

/// <summary>A published <c>lpf</c>, started afresh for each run and timed by the <c>seconds.solve</c> that it prints.</summary>
/// <param name="program">The path of the program.</param>
/// <param name="solveFlags">Its flags, apart from those that name a model's files.</param>
internal sealed class PublishedLpf(string program, IReadOnlyList<string> solveFlags) : IContender
{
    public string Name => "lpf";

    /// <summary>Variables that the program gets beside this process's own.</summary>
    public IReadOnlyDictionary<string, string> Environment { get; init; } = new Dictionary<string, string>();

    public Measurement Solve(ModelCase model)
    {
        using var process = Start(["solve", model.Files.ModelPath, "--json", .. FlagsOf(model.Files), .. solveFlags]);
        var errors = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        var summary = output.StartsWith('{') ? JsonElement.Parse(output) : (JsonElement?)null;
        var status = summary?.GetProperty("status").GetString() ?? "failed";
        if (status == "failed")
            Console.Error.WriteLine($"{model.Name}: {errors.GetAwaiter().GetResult().TrimEnd().Split('\n')[^1]}");
        return summary is not { } found ? new Measurement(status) : new Measurement(
            status,
            found.GetProperty("objective") is { ValueKind: JsonValueKind.Number } objective ? objective.GetDouble() : null,
            found.GetProperty("iterations").GetInt64(),
            found.GetProperty("seconds").GetProperty("solve").GetDouble());
    }

    private Process Start(string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
            foreach (var (name, value) in Environment)
                start.Environment[name] = value;
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InputException(program, null, $"the program cannot be started: {error.Message}");
        }
    }

    private static IEnumerable<string> FlagsOf(ProblemFiles files)
    {
        (string Name, object? Value)[] flags =
        [
            ("--dec", files.StructurePath), ("--time", files.TimePath), ("--stoch", files.StochPath),
            ("--sample", files.Sampling?.Count), ("--seed", files.Sampling?.Seed),
        ];
        return flags.Where(flag => flag.Value is not null)
            .Select(flag => string.Create(CultureInfo.InvariantCulture, $"{flag.Name}={flag.Value}"));
    }
}
