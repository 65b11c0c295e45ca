using System.CommandLine;
using System.Diagnostics;
using Lp.Cli;
using Lp.Formats;
using Lp.Plugins;
using Lp.Runtime;

namespace Lp.Bench;

/// <summary>Times a session's re-solve after a change of one cost or one bound, always starting from the model's optimum.</summary>
internal sealed class ResolveBenchmark(Model model, ISession session)
{
    private static readonly (string Name, long Most)[] PivotRanges = [("0", 0), ("1 to 3", 3), ("4 to 10", 10), ("over 10", long.MaxValue)];

    private readonly Random _random = new(1);
    private readonly double[] _point = session.Values.ToArray();
    private readonly double _optimum = session.Objective;

    public static Command Command()
    {
        var paths = new Argument<string[]>("PATH") { Description = "Model files, or folders of them.", Arity = ArgumentArity.OneOrMore };
        var algorithm = Flags.Text("--algorithm", "NAME", "The plugin (default dual).");
        var plugins = SharedFlags.Plugins();
        var changes = Flags.Count("--changes", "The changes of each kind (default 500).");
        var command = new Command("resolve", "Time warm re-solves after a change of one cost or bound.")
        {
            paths, algorithm, plugins, changes,
        };
        command.SetAction(parsed =>
        {
            var files = ModelList.Find(parsed.GetRequiredValue(paths), []);
            var plugin = PluginCatalog.Load(parsed.GetValue(plugins) ?? [], Console.Error.WriteLine)
                .Resolve(new(parsed.GetValue(algorithm) ?? "dual", ImmutableDictionary<string, string>.Empty));
            Console.WriteLine("| Model | Change | Pivots | Re-solves | Mean pivots | Median microseconds | Median bytes | Mean bytes |");
            Console.WriteLine("| --- | --- | --- | ---: | ---: | ---: | ---: | ---: |");
            return files.ConvertAll(file => Run(file, plugin, parsed.GetValue(changes) ?? 500)).Contains(false) ? 1 : 0;
        });
        return command;
    }

    private static bool Run(string file, Plugin plugin, int changes)
    {
        var model = ModelFile.Read(file) with { ColumnKinds = [] };
        using var session = plugin.OpenSession(model, ImmutableDictionary<string, string>.Empty);
        if (session.Solve(default) != SolveStatus.Optimal || model.ColumnCount == 0)
            throw new InputException(file, null, "the model has no optimum to start from.");

        var benchmark = new ResolveBenchmark(model, session);
        var passed = true;
        foreach (var kind in (string[])["cost", "bound"])
        {
            // The first half compiles the code and grows the buffers.
            var samples = Enumerable.Range(0, 2 * changes).Select(_ => benchmark.Measure(isCost: kind == "cost")).ToList();
            passed &= samples.TrueForAll(sample => sample.IsSound);
            var groups = samples.Skip(changes).GroupBy(sample => Array.FindIndex(PivotRanges, range => sample.Pivots <= range.Most));
            foreach (var group in groups.OrderBy(group => group.Key))
            {
                Console.WriteLine(
                    $"| {ModelList.Stem(file)} | {kind} | {PivotRanges[group.Key].Name} | {group.Count()} "
                    + $"| {group.Average(s => s.Pivots):F1} "
                    + $"| {Median(group, s => s.Microseconds):F1} | {Median(group, s => s.Bytes)} | {group.Average(s => s.Bytes):F0} |");
            }
        }

        if (!passed)
            Console.Error.WriteLine($"error: {file}: a re-solve failed, or undoing a change did not restore the optimum.");
        return passed;
    }

    private static double Median(IEnumerable<Sample> samples, Func<Sample, double> value) =>
        samples.Select(value).Order().ElementAt(samples.Count() / 2);

    /// <summary>Moves a cost by up to half, or a bound a tenth past the column's value; then undoes that, untimed.</summary>
    private Sample Measure(bool isCost)
    {
        var j = _random.Next(model.ColumnCount);
        var (cost, lower, upper) = (model.Costs[j], model.ColumnLower[j], model.ColumnUpper[j]);
        var newCost = cost + ((_random.NextDouble() - 0.5) * (cost == 0 ? 1 : cost));
        var step = 0.1 * Math.Max(1, Math.Abs(_point[j]));
        var (newLower, newUpper) = _point[j] - step >= lower ? (lower, _point[j] - step) : (Math.Min(_point[j] + step, upper), upper);

        var bytes = GC.GetAllocatedBytesForCurrentThread();
        var start = Stopwatch.GetTimestamp();
        var status = Resolve(isCost, j, newCost, newLower, newUpper);
        var microseconds = (Stopwatch.GetTimestamp() - start) * 1e6 / Stopwatch.Frequency;
        bytes = GC.GetAllocatedBytesForCurrentThread() - bytes;
        var pivots = session.Iterations;

        var isRestored = Resolve(isCost, j, cost, lower, upper) == SolveStatus.Optimal
            && new Measurement("optimal", session.Objective).Agrees(new Measurement("optimal", _optimum));
        return new Sample(pivots, microseconds, bytes, isRestored && status != SolveStatus.Failed);
    }

    private SolveStatus Resolve(bool isCost, int column, double cost, double lower, double upper)
    {
        if (isCost)
            session.SetCosts([column], [cost]);
        else
            session.SetColumnBounds([column], [lower], [upper]);
        return session.Solve(default);
    }

    private readonly record struct Sample(long Pivots, double Microseconds, long Bytes, bool IsSound);
}
