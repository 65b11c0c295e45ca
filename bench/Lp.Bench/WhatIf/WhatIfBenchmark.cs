using System.CommandLine;
using Lp.Cli;
using Lp.Formats;

namespace Lp.Bench;

/// <summary>Times a checked re-solve after one changed bound, beside a cold solve of the same changed model.</summary>
internal static class WhatIfBenchmark
{
    public static Command Command()
    {
        var paths = new Argument<string[]>("PATH") { Description = "Model files, or folders of them.", Arity = ArgumentArity.OneOrMore };
        var changes = Flags.Count("--changes", "The changes to try on each model (default 3).");
        var skip =
            new Option<string[]>("--skip") { Description = "Leave out the model with this stem. May be repeated.", HelpName = "STEM" };
        var command =
            new Command("what-if", "Times a warm re-solve after one changed bound, beside a cold solve.") { paths, changes, skip };
        command.SetAction(parsed => RunAsync(
            ModelList.Find(parsed.GetRequiredValue(paths), parsed.GetValue(skip) ?? []), parsed.GetValue(changes) ?? 3)
            .GetAwaiter().GetResult());
        return command;
    }

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    public static bool Agree(Solution cold, Solution warm) => cold.Status == warm.Status && cold.Status != SolveStatus.Failed
        && (cold.Objective is not { } optimum || Math.Abs(optimum - warm.Objective!.Value) <= 2e-6 * Math.Max(1, Math.Abs(optimum)));

    private static async Task<int> RunAsync(List<string> files, int changes)
    {
        using var solver = new Solver(new() { Threads = 1 });
        var (held, restarted, passed) = (new List<double>(), new List<double>(), true);

        // This compiles the code.
        await MeasureAsync(solver, files[0], changes);
        Console.WriteLine(
            "| Model | Cold ms | Held ms | Pivots | Held / cold | From a basis / cold |\n| --- | --- | --- | --- | --- | --- |");
        foreach (var file in files)
        {
            var samples = await MeasureAsync(solver, file, changes);
            held.Add(Median(samples.Select(sample => sample.Held.SolveTime / sample.Cold.SolveTime)));
            restarted.Add(Median(samples.Select(sample => sample.Restarted.SolveTime / sample.Cold.SolveTime)));
            var agrees = samples.TrueForAll(s => Agree(s.Cold.Solution, s.Held.Solution) && Agree(s.Cold.Solution, s.Restarted.Solution));
            passed &= agrees;
            Console.WriteLine(
                $"| {ModelList.Stem(file)}{(agrees ? "" : " DISAGREES")} "
                + $"| {Median(samples.Select(s => s.Cold.SolveTime.TotalMilliseconds)):F2} "
                + $"| {Median(samples.Select(s => s.Held.SolveTime.TotalMilliseconds)):F2} "
                + $"| {Median(samples.Select(s => (double)s.Held.Solution.Iterations))} | {held[^1]:F3} | {restarted[^1]:F3} |");
        }

        Console.WriteLine(
            $"\nMedian share of the cold time on {files.Count} models: held {Median(held):F3}, from a basis {Median(restarted):F3}.");
        return passed ? 0 : 1;
    }

    /// <summary>Each change cuts off the optimum: a bound moves a tenth past a column that lies between its bounds.</summary>
    private static async Task<List<Sample>> MeasureAsync(Solver solver, string file, int count)
    {
        var (problem, options) = (new Problem(ModelFile.Read(file)), new SolveOptions { Method = SolveMethod.Direct, Relax = true });
        var (model, random, samples) = (problem.Model, new Random(1), new List<Sample>());
        using var session = solver.OpenWhatIf(problem, options);
        await session.SolveAsync();

        // A solve without changes loads the held simplex, and gives the optimum that it holds.
        var optimum = (await session.SolveAsync()).Solution;
        for (var k = 0; k < count; k++)
        {
            var point = optimum.Status == SolveStatus.Optimal ? optimum.Values : [];
            int[] inner =
                [.. Enumerable.Range(0, point.Length).Where(j => point[j] > model.ColumnLower[j] && point[j] < model.ColumnUpper[j])];
            var j =
                inner.Length > 0
                    ? inner[random.Next(inner.Length)]
                    : throw new InputException(file, null, "there is no optimum to cut off.");
            var (name, lower, upper, step) =
                (model.ColumnName(j), model.ColumnLower[j], model.ColumnUpper[j], 0.1 * Math.Max(1, Math.Abs(point[j])));
            var change = point[j] - step >= lower
                ? new ModelChanges().SetColumnBounds(name, upper: point[j] - step)
                : new ModelChanges().SetColumnBounds(name, lower: Math.Min(point[j] + step, upper));

            samples.Add(new(
                await session.SolveAsync(change),
                await solver.SolveAsync(change.ApplyTo(problem, optimum.Basis), options),
                await solver.SolveAsync(change.ApplyTo(problem), options)));
            optimum = (await session.SolveAsync(new ModelChanges().SetColumnBounds(name, lower, upper))).Solution;
        }

        return samples;
    }

    private sealed record Sample(SolveResult Held, SolveResult Restarted, SolveResult Cold);
}
