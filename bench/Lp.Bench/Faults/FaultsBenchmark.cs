using System.CommandLine;
using Lp.Cli;
using Lp.Client;
using Lp.Testing.Processes;

namespace Lp.Bench;

/// <summary>Solves one model on real processes again and again, with a different fault in mid-solve each time.</summary>
internal sealed class FaultsBenchmark(string lpf, ProblemFiles files, SolveOptions options, Network? network)
{
    private const int FaultRound = 3;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public static Command Command()
    {
        var program = new Argument<string>("LPF") { Description = "A published lpf." };
        var model = new Argument<string>("MODEL") { Description = "A model that takes a decomposition some seconds." };
        var dec = Flags.Text("--dec", "FILE", "The model's blocks.");
        var only = new Option<string[]>("--only") { Description = "Run this scenario. May be repeated." };
        only.AcceptOnlyFromAmong([.. Scenario.All.Select(scenario => scenario.Name)]);
        var inside = new Option<string>(Network.Flag) { Hidden = true };
        var solve = new SolveFlags();
        var command = new Command("faults", "Show the answer and the time lost after faults in mid-solve.")
        {
            program, model, dec, only, inside,
        };
        solve.AddTo(command);
        command.SetAction(async (parsed, _) =>
        {
            var names = parsed.GetValue(only) ?? [];
            Scenario[] chosen = [.. Scenario.All.Where(one => names.Length == 0 || names.Contains(one.Name))];
            var network = parsed.GetValue(inside) is { } name ? new Network(name) : null;
            var (exitCode, obstacle) = network is null && chosen.Any(one => one.NeedsNetwork) ? Network.RunInside() : default;
            var files = new ProblemFiles(parsed.GetRequiredValue(model)) { StructurePath = parsed.GetValue(dec) };
            var benchmark = new FaultsBenchmark(parsed.GetRequiredValue(program), files, solve.Read(parsed), network);
            return exitCode ?? await benchmark.RunAsync(chosen, obstacle);
        });
        return command;
    }

    private async Task<int> RunAsync(Scenario[] scenarios, string? obstacle)
    {
        Console.WriteLine("| Fault | Objective | Answer | Rounds | Seconds | Seconds lost | Longest pause |");
        Console.WriteLine("| --- | ---: | --- | ---: | ---: | ---: | ---: |");
        var (calm, allRight) = (default(SolveResult), true);
        foreach (var scenario in scenarios.Prepend(Scenario.Calm))
        {
            var lack = scenario.NeedsNetwork && network is null ? obstacle
                : scenario.NeedsRedis && RedisServer.Program is null ? "redis-server is not on the PATH" : null;
            if (lack is not null)
            {
                Console.WriteLine($"| {scenario.Description} | | skipped: {lack} | | | | |");
                continue;
            }

            var (result, story, wasFelt) = await PlayAsync(scenario);
            var (found, wanted) = (result.Solution, (calm ??= result).Solution.Objective ?? double.NaN);
            var verdict = found.Status != SolveStatus.Optimal ? $"{found.Status}: {found.Message}"
                : !(Math.Abs(found.Objective!.Value - wanted) <= (options.Gap ?? 1e-6) * Math.Max(1, Math.Abs(wanted))) ? "wrong"
                : wasFelt ? null : "right, but the fault was not felt as planned";
            Console.WriteLine(
                $"| {scenario.Description} | {found.Objective:G10} | {verdict ?? "right"} | {result.Rounds} "
                + $"| {result.SolveTime.TotalSeconds:F1} "
                + $"| {(result.SolveTime - calm.SolveTime).TotalSeconds:F1} | {story.LongestPause:F2} |");
            allRight &= verdict is null;
            if (verdict is not null)
                await Console.Error.WriteLineAsync(string.Join('\n', story.Messages));
        }

        return allRight ? 0 : 1;
    }

    private async Task<(SolveResult Result, JobStory Story, bool WasFelt)> PlayAsync(Scenario scenario)
    {
        using var stage = new Stage(lpf, network) { Story = { FaultRound = FaultRound } };
        await scenario.Prepare(stage);
        var job = SolveAsync(stage).WaitAsync(Patience);
        var isInTime = await Task.WhenAny(job, stage.Story.Midway) != job;
        if (isInTime)
            await scenario.Strike(stage);
        return ((await job).Result, stage.Story, isInTime && scenario.Showed(stage.Story));
    }

    private async Task<JobResult> SolveAsync(Stage stage)
    {
        using var submitter = new CoordinatorClient(new Uri(stage.Coordinators[0].Address));
        using var follower = new CoordinatorClient(new Uri(stage.Coordinators[^1].Address));
        var id = await submitter.SubmitAsync(files, options);
        await follower.WatchAsync(id, stage.Story);
        return await follower.GetResultAsync(id);
    }
}
