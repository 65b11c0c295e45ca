using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Lp.Bench;

/// <summary>A published <c>lpf</c>, started afresh for each run and timed by the <c>seconds.solve</c> that it prints.</summary>
/// <param name="program">The path of the program.</param>
/// <param name="solveFlags">Its flags, apart from those that name a model's files.</param>
internal sealed class PublishedLpf(string program, IReadOnlyList<string> solveFlags) : IContender
{
    public string Name { get; init; } = "lpf";

    /// <summary>Variables that the program gets beside this process's own.</summary>
    public IReadOnlyDictionary<string, string> Environment { get; init; } = new Dictionary<string, string>();

    /// <summary>Called with the running program, on the thread that waits for it.</summary>
    public Action<Process>? Watch { get; init; }

    public Measurement Solve(ModelCase model) => Solve(model, times: 1)[0];

    /// <summary>
    /// Solves a model several times with one start of the program, so that the later solves find it and its workers warm.
    /// </summary>
    public Measurement[] Solve(ModelCase model, int times)
    {
        var paths = Enumerable.Repeat(model.Files.ModelPath, times);
        using var process = Start(["solve", .. paths, "--json", .. FlagsOf(model.Files), .. solveFlags]);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        Watch?.Invoke(process);
        process.WaitForExit();
        var lines = output.GetAwaiter().GetResult().Split('\n');
        Measurement[] results = [.. Enumerable.Range(0, times).Select(k => Parse(lines.ElementAtOrDefault(k)))];
        if (Array.Exists(results, result => result.Status == "failed"))
            Console.Error.WriteLine($"{model.Name}: {errors.GetAwaiter().GetResult().TrimEnd().Split('\n')[^1]}");
        return results;
    }

    private static Measurement Parse(string? line)
    {
        if (line is not ['{', ..])
            return new Measurement("failed");
        var summary = JsonElement.Parse(line);
        return new Measurement(
            summary.GetProperty("status").GetString()!,
            summary.GetProperty("objective") is { ValueKind: JsonValueKind.Number } objective ? objective.GetDouble() : null,
            summary.GetProperty("iterations").GetInt64(),
            summary.GetProperty("seconds").GetProperty("solve").GetDouble())
        {
            Bound = summary.GetProperty("bound") is { ValueKind: JsonValueKind.Number } bound ? bound.GetDouble() : null,
        };
    }

    private Process Start(string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in Environment)
            start.Environment[name] = value;
        return Tool.Start(start);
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
