using System.CommandLine;
using System.Text.Json;

namespace Lp.Bench;

/// <summary>Splits the time of a solve on two worker processes by its journal, and projects it to larger fleets.</summary>
internal static class ProfileBenchmark
{
    private const int Workers = 2;

    /// <summary>The projection assumes that every byte passes through the coordinator at this rate, while nothing else happens.</summary>
    private const double BytesPerSecond = 500e6;

    public static Command Command()
    {
        var cases = new CaseFlags();
        var command = new Command("profile", "Show where a decomposition's time and memory go, and project it to larger fleets.");
        cases.AddTo(command);
        command.SetAction(parsed =>
        {
            Console.WriteLine(
                "| Model | Result | Blocks | Rounds | Seconds | Peak MB | Blocks s | Master s | Coordinator s | MB a round "
                + "| Projected s, 64 workers | Projected s, 1,000 |");
            Console.WriteLine($"| --- | --- |{string.Concat(Enumerable.Repeat(" ---: |", 10))}");
            foreach (var model in cases.Read(parsed))
                Run(model, cases.Program(parsed));
        });
        return command;
    }

    private static void Run(ModelCase model, string program)
    {
        var (journal, memory) = (Path.GetTempFileName(), new PeakMemory());
        try
        {
            string[] flags = [$"--workers={Workers}", "--threads=1", "--trace", journal, "--trace-level=rounds"];
            var result = new PublishedLpf(program, flags) { Watch = memory.Follow }.Solve(model);
            var lines = File.ReadLines(journal).Select(line => JsonElement.Parse(line))
                .ToLookup(line => line.GetProperty("kind").GetString());
            var (blocks, rounds) = (lines["block"].Count(), lines["round"].Count());
            if (!result.IsSolved || rounds == 0)
                throw new InputException($"{model.Name} was not solved by decomposition: it ended as {result.Status}.");

            var calls = lines["call"].Select(Call.Of).ToList();
            var shared = calls.FindAll(call => call.Blocks > 0);
            var (inBlocks, inCalls) = (Covered(shared), Covered(calls));
            double Projected(int workers) => result.Seconds - inBlocks + (calls.Sum(call => call.Bytes) / BytesPerSecond)
                + shared.Sum(call => (call.End - call.Start) / Math.Min(workers, call.IsInRound ? blocks : Workers * call.Blocks));
            Console.WriteLine(
                $"| {model.Name} | {Verdict.Describe(result)} | {blocks} | {rounds} | {result.Seconds:F2} | {memory.Megabytes:F0} "
                + $"| {inBlocks:F2} | {inCalls - inBlocks:F2} | {result.Seconds - inCalls:F2} "
                + $"| {calls.Where(call => call.IsInRound).Sum(call => call.Bytes) / 1e6 / rounds:F1} "
                + $"| {Projected(64):F1} | {Projected(1000):F1} |");
        }
        finally
        {
            File.Delete(journal);
        }
    }

    /// <summary>The time during which at least one of the calls was running.</summary>
    private static double Covered(List<Call> calls)
    {
        var (seconds, end) = (0.0, 0.0);
        foreach (var call in calls.OrderBy(call => call.Start))
            (seconds, end) = (seconds + Math.Max(0, call.End - Math.Max(end, call.Start)), Math.Max(end, call.End));
        return seconds;
    }

    private sealed record Call(double Start, double End, double Blocks, bool IsInRound, double Bytes)
    {
        public static Call Of(JsonElement line)
        {
            double Number(string name) => line.GetProperty(name) is { ValueKind: JsonValueKind.Number } number ? number.GetDouble() : 0;
            return new Call(Number("start"), Number("end"), Number("blocks"), Number("round") > 0, Number("sent") + Number("received"));
        }
    }
}
