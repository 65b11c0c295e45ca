using System.CommandLine;
using Lp.Cli;

namespace Lp.Bench;

/// <summary>Times a published <c>lpf</c> with tracing off, with spans exported, and with the full journal, in turns.</summary>
internal static class TraceBenchmark
{
    public static Command Command()
    {
        var cases = new CaseFlags();
        var workers = Flags.Count("--workers", "Solve on this many worker processes (default: one thread in process).");
        var baseline = Flags.Text("--baseline", "LPF", "Also time this lpf, such as one built before the engine could trace.");
        var repeat = Flags.Count("--repeat", "The runs of each kind (default 11).");
        var command = new Command("trace", "Time solves with tracing off, with spans and with the journal.") { workers, baseline, repeat };
        cases.AddTo(command);
        command.SetAction(parsed =>
        {
            string[] flags = ["--threads=1", .. parsed.GetValue(workers) is { } count ? [$"--workers={count}"] : Array.Empty<string>()];
            Console.WriteLine("| Model | Run | Median s | Best s | Median over off | Best over off |");
            Console.WriteLine("| --- | --- | ---: | ---: | ---: | ---: |");
            foreach (var model in cases.Read(parsed))
                Run(model, cases.Program(parsed), parsed.GetValue(baseline), flags, parsed.GetValue(repeat) ?? 11);
        });
        return command;
    }

    private static void Run(ModelCase model, string program, string? baseline, string[] flags, int repeats)
    {
        using var receiver = new SpanSink();
        var journal = Path.GetTempFileName();
        List<(string Name, PublishedLpf Lpf)> runs =
        [
            ("off", new(program, flags)),
            ("spans", new(program, flags) { Environment = receiver.Settings }),
            ("journal", new(program, [.. flags, "--trace", journal])),
        ];
        if (baseline is not null)
            runs.Add(("baseline", new(baseline, flags)));

        var seconds = runs.ConvertAll(_ => new List<double>());
        try
        {
            // Each pass starts one further along, so that no kind always follows the same other.
            for (var turn = 0; turn < repeats * runs.Count; turn++)
            {
                var kind = (turn + (turn / runs.Count)) % runs.Count;
                var result = runs[kind].Lpf.Solve(model);
                seconds[kind].Add(result.IsSolved ? result.Seconds : throw new InputException($"{model.Name} ended as {result.Status}."));
            }
        }
        finally
        {
            File.Delete(journal);
        }

        if (receiver.Requests == 0)
            throw new InputException(program, null, "it exported no spans.");
        seconds.ForEach(times => times.Sort());
        foreach (var ((name, _), times) in runs.Zip(seconds))
        {
            var (median, best) = (times[repeats / 2], times[0]);
            Console.WriteLine(
                $"| {model.Name} | {name} | {median:F3} | {best:F3} | {median / seconds[0][repeats / 2]:F3} | {best / seconds[0][0]:F3} |");
        }
    }
}
