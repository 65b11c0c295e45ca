using System.CommandLine;
using Lp.Cli;

namespace Lp.Bench;

/// <summary>Repeats the interval dissertation's comparison (section 2.7) on generated feed mixes, with every general method.</summary>
internal static class MethodsBenchmark
{
    private const int Ingredients = 47;

    private static readonly int[] Nutrients = [5, 10, 15, 20, 25];

    /// <summary>Each is an algorithm and its options. The first gives the objectives that the others must match.</summary>
    private static readonly string[] Methods =
    [
        "dual", "primal", "interval variant=equivalent", "interval variant=dual-problem", "interval variant=subopt1",
        "interval variant=subopt2", "interval variant=dual", "interval start=remove-infeasibility", "interval start=feasible-point",
        "interval start=artificials", "tableau", "revised", "primal-dual variant=1", "primal-dual variant=2", "primal-dual variant=3",
        "primal-dual variant=4",
    ];

    public static Command Command()
    {
        var samples = Flags.Count("--samples", "The models of each size, with the seeds 1 to N (default 20).");
        var times = new Option<bool>("--times") { Description = "Print the median milliseconds in place of the mean iterations." };
        var plugins = SharedFlags.Plugins();
        var command = new Command("methods", "Compare the simplex methods on feed mixes with interval rows.") { samples, times, plugins };
        command.SetAction(parsed =>
        {
            using var solver = new Solver(new() { Threads = 1, PluginFolders = parsed.GetValue(plugins) ?? [] });
            foreach (var warning in solver.PluginWarnings)
                Console.Error.WriteLine($"warning: {warning}");
            return Run(solver, parsed.GetValue(samples) ?? 20, parsed.GetValue(times)) ? 0 : 1;
        });
        return command;
    }

    private static bool Run(Solver solver, int samples, bool showsTimes)
    {
        Model[] models = [.. from m in Nutrients from seed in Enumerable.Range(1, samples) select FeedMix.Generate(m, Ingredients, seed)];
        Console.WriteLine($"| Method | {string.Join(" | ", Nutrients.Select(m => $"{m} x {Ingredients}"))} |");
        Console.WriteLine($"| --- |{string.Concat(Nutrients.Select(_ => " ---: |"))}");

        Measurement[]? reference = null;
        var passed = true;
        foreach (var method in Methods)
        {
            var runs = Array.ConvertAll(models, model => Measure(solver, method, model));
            reference ??= runs;
            var cells = runs.Chunk(samples).Select(size => showsTimes
                ? $"{1000 * size.Select(run => run.Seconds).Order().ElementAt(samples / 2):F2}"
                : $"{size.Average(run => run.Iterations):F1}");
            Console.WriteLine($"| `{method}` | {string.Join(" | ", cells)} |");

            foreach (var (model, run, expected) in models.Zip(runs, reference))
            {
                if (run.Status == "optimal" && run.Agrees(expected))
                    continue;
                Console.Error.WriteLine($"error: {model.Name}: {method} ends {run.Status} at {run.Objective}, not {expected.Objective}.");
                passed = false;
            }
        }

        return passed;
    }

    private static Measurement Measure(Solver solver, string method, Model model)
    {
        var words = method.Split(' ');
        var options = new SolveOptions
        {
            Method = SolveMethod.Direct,
            Algorithm = words[0],
            AlgorithmOptions = words.Skip(1).Select(option => option.Split('=')).ToDictionary(parts => parts[0], parts => parts[1]),
        };
        return Measurement.Of(solver.SolveAsync(model, options).GetAwaiter().GetResult());
    }
}
