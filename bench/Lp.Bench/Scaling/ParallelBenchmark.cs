using System.CommandLine;
using Lp.Cli;

namespace Lp.Bench;

/// <summary>
/// Times one worker process, two, and two threads in process, in turns; each in new processes, and again in the same ones.
/// </summary>
internal static class ParallelBenchmark
{
    private static readonly string[][] Setups = [["--workers=1", "--threads=1"], ["--workers=2", "--threads=1"], ["--threads=2"]];

    public static Command Command()
    {
        var (cases, repeat) = (new CaseFlags(), Flags.Count("--repeat", "Take the best of N runs of each set-up (default 3)."));
        var command = new Command("parallel", "Compare one worker process, two, and two threads in process.") { repeat };
        cases.AddTo(command);
        command.SetAction(parsed =>
        {
            Console.WriteLine("| Model | Processes | One worker s | Two workers s | Two threads s | One / two | Workers / threads |");
            Console.WriteLine("| --- | --- | ---: | ---: | ---: | ---: | ---: |");
            foreach (var model in cases.Read(parsed))
                Run(model, cases.Program(parsed), parsed.GetValue(repeat) ?? 3);
        });
        return command;
    }

    private static void Run(ModelCase model, string program, int repeats)
    {
        var runs = Array.ConvertAll(Setups, _ => new List<Measurement[]>());
        for (var turn = 0; turn < repeats * Setups.Length; turn++)
            runs[turn % Setups.Length].Add(new PublishedLpf(program, Setups[turn % Setups.Length]).Solve(model, times: 2));
        var all = runs.SelectMany(run => run).SelectMany(pair => pair).ToList();
        if (all.Exists(result => !result.IsSolved || !result.Agrees(all[0])))
            throw new InputException($"The runs of {model.Name} failed or do not agree.");

        foreach (var (solve, name) in ((string[])["new", "warm"]).Index())
        {
            var best = Array.ConvertAll(runs, run => run.Min(pair => pair[solve].Seconds));
            Console.WriteLine(
                $"| {model.Name} | {name} | {best[0]:F2} | {best[1]:F2} | {best[2]:F2} "
                + $"| {best[0] / best[1]:F2} | {best[1] / best[2]:F2} |");
        }
    }
}
