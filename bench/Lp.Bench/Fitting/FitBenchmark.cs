using System.CommandLine;
using Lp.Cli;
using Lp.Formats;

namespace Lp.Bench;

/// <summary>Times <c>l1</c> on a generated fit, beside peers that get the same linear program.</summary>
internal static class FitBenchmark
{
    public static Command Command()
    {
        var points = Flags.One(
            "--points",
            "N",
            "The number of points (default 100000).",
            "a whole number from 1 to 10000000",
            text => int.TryParse(text, out var count) && count is >= 1 and <= 10_000_000 ? count : (int?)null);
        var columns = Flags.Count("--columns", "The columns beside the intercept (default 10).");
        var seed = Flags.Count("--seed", "The data's seed (default 1).");
        var pairs = new Option<string[]>("--option") { Description = "An option for l1.", HelpName = "KEY=VALUE" };
        var peers = Flags.Text("--peers", "LIST", "The peers, separated by commas, or none (default highs,highs-ipm).");
        var timeLimit = Flags.Number("--time-limit", "SECONDS", "The limit for each run of each solver.");
        var repeat = Flags.Count("--repeat", $"Take the best of N runs (default 3), unless one takes over {Benchmark.SlowSeconds} s.");
        var command = new Command("fit", "Time l1 on a generated fit, beside HiGHS on the same linear program.")
        {
            points, columns, seed, pairs, peers, timeLimit, repeat,
        };
        command.SetAction(parsed => Run(
            Generate(parsed.GetValue(points) ?? 100_000, parsed.GetValue(columns) ?? 10, new Random(parsed.GetValue(seed) ?? 1)),
            new SolveOptions
            {
                Method = SolveMethod.Direct,
                Algorithm = "l1",
                AlgorithmOptions = Flags.ReadPairs(parsed, pairs),
                TimeLimit = parsed.GetValue(timeLimit) is { } seconds ? TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue)) : null,
            },
            parsed.GetValue(peers) ?? "highs,highs-ipm",
            parsed.GetValue(repeat) ?? 3));
        return command;
    }

    private static int Run(Model model, SolveOptions options, string peers, int repeats)
    {
        using var solver = new Solver(new() { Threads = 1 });
        IContender[] contenders = [new Ours(solver, options), .. Peers.Open(peers, options.TimeLimit)];
        using var folder = new TemporaryFolder();
        var file = folder.PathOf($"{model.Name}.mps");
        ModelFile.Write(file, model);
        return new Benchmark(contenders, repeats, withStructure: false, disguiseSeed: null).Run([new ProblemFiles(file)]) ? 0 : 1;
    }

    /// <summary>Normal columns with a common factor, and normal errors of which one in twenty is fifty times as large.</summary>
    private static Model Generate(int points, int columns, Random random)
    {
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
        double[] Draw(Func<int, double> value) => [.. Enumerable.Range(0, points).Select(value)];
        var common = Draw(_ => Normal());
        List<(string Name, double[] Values)> terms =
            [("intercept", Draw(_ => 1)), .. Enumerable.Range(1, columns).Select(j => ($"x{j}", Draw(i => j + common[i] + Normal())))];
        var plane = terms.ConvertAll(_ => 5 * Normal());
        var targets = Draw(i => terms.Zip(plane, (term, x) => x * term.Values[i]).Sum() + (Normal() * (random.Next(20) == 0 ? 50 : 1)));
        return FitModel.Of(terms, targets) with { Name = $"fit-{points}x{columns}" };
    }
}
