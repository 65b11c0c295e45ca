using System.CommandLine;
using System.Diagnostics;
using Lp.Cli;
using Lp.Client;
using Lp.Testing.Processes;

namespace Lp.Bench;

/// <summary>Times a Benders job made from a finished one with other first-stage costs, beside a cold job.</summary>
internal static class RerunBenchmark
{
    public static Command Command()
    {
        var lpf = new Argument<string>("LPF") { Description = "The lpf program, which is started as a coordinator." };
        var paths = new Argument<string[]>("MODEL") { Description = "Stochastic programs.", Arity = ArgumentArity.OneOrMore };
        var percent = Flags.Number("--percent", "P", "Each first-stage cost moves at random by up to this much (default 5).");
        var changes = Flags.Count("--changes", "The sets of costs to try on each model (default 1).");
        var costs = Flags.Count("--costs", "Move only this many of the costs that are not zero, drawn at random (default: all).");
        var smps = new SmpsFlags();
        var command = new Command("rerun", "Times a Benders job re-run with changed first-stage costs.") { lpf, paths, percent, changes };
        command.Add(costs);
        smps.AddTo(command);
        command.SetAction(parsed => RunAsync(
            parsed.GetRequiredValue(lpf),
            [.. parsed.GetRequiredValue(paths).Select(path => smps.Read(parsed, path))],
            new((parsed.GetValue(percent) ?? 5) / 100, parsed.GetValue(costs) ?? int.MaxValue),
            parsed.GetValue(changes) ?? 1).GetAwaiter().GetResult());
        return command;
    }

    private static async Task<int> RunAsync(string lpf, ProblemFiles[] models, Move move, int count)
    {
        using var data = new TemporaryFolder();
        using var server =
            await ServerProcess.StartLpfAsync(lpf, "coordinator", "--listen", "http://127.0.0.1:0", "--data", data.FullName);
        using var client = new CoordinatorClient(server.Address);
        var passed = true;
        Console.WriteLine("| Model | Cold s | Rounds | Re-run s | Rounds | Re-run / cold |\n| --- | --- | --- | --- | --- | --- |");
        foreach (var files in models)
        {
            using var model = ModelCase.Read(files, withStructure: false);
            passed &= await CompareAsync(client, model, move, count);
        }

        return passed ? 0 : 1;
    }

    private static async Task<bool> CompareAsync(CoordinatorClient client, ModelCase model, Move move, int count)
    {
        var (problem, random, passed) = (model.Problem, new Random(1), true);
        var columns = problem.Scenarios?.FirstStageColumns ?? throw new InputException(model.Files.ModelPath, null, "it has no scenarios.");
        var options = new SolveOptions { Method = SolveMethod.Benders, Relax = true, KeepScenarioSolutions = false };
        var first = await client.SubmitAsync(problem, options);
        await client.GetResultAsync(first);

        // This compiles the code of a re-run, as the first job has that of a cold one.
        await client.SolveAsync(new ChangedJob(first), options);
        for (var k = 0; k < count; k++)
        {
            var changes = new ModelChanges();
            int[] priced = [.. Enumerable.Range(0, columns).Where(j => problem.Model.Costs[j] != 0)];
            random.Shuffle(priced);
            foreach (var j in priced.Take(move.Costs))
                changes.SetCost(problem.Model.ColumnName(j), problem.Model.Costs[j] * (1 + (move.Share * ((2 * random.NextDouble()) - 1))));
            var changed = changes.ApplyTo(problem);

            var (cold, coldTime) = await TimeAsync(() => client.SolveAsync(changed, options));
            var (warm, warmTime) = await TimeAsync(() => client.SolveAsync(new ChangedJob(first) { Changes = changes }, options));
            var agrees = WhatIfBenchmark.Agree(cold.Solution, warm.Solution);
            var remark = !agrees ? " DISAGREES" : changes.IsEmpty ? " (no cost to change)" : "";
            passed &= agrees;
            Console.WriteLine(
                $"| {model.Name}{remark} | {coldTime:F2} | {cold.Rounds} | {warmTime:F2} | {warm.Rounds} | {warmTime / coldTime:F2} |");
        }

        return passed;
    }

    private static async Task<(SolveResult Result, double Seconds)> TimeAsync(Func<Task<JobResult>> solve)
    {
        var began = Stopwatch.GetTimestamp();
        return ((await solve()).Result, Stopwatch.GetElapsedTime(began).TotalSeconds);
    }

    /// <summary>The most by which a cost moves, as a share of it, and the number that move.</summary>
    private sealed record Move(double Share, int Costs);
}
