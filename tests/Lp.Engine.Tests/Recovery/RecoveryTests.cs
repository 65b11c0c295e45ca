using Lp.Workers;
using Microsoft.Extensions.Time.Testing;

namespace Lp.Engine.Tests;

public sealed class RecoveryTests(Fleet steady)
{
    public static TheoryData<SolveMethod> Decompositions => [SolveMethod.DantzigWolfe, SolveMethod.Lagrangian, SolveMethod.Benders];

    public static TheoryData<SolveMethod> Methods =>
        [SolveMethod.DantzigWolfe, SolveMethod.Lagrangian, SolveMethod.Benders, SolveMethod.Direct];

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Workers_that_come_and_go_at_random_change_no_answer(SolveMethod method)
    {
        var (outcomes, losses) = (new HashSet<SolveStatus>(), 0);
        for (var seed = 0; seed < 200; seed++)
        {
            var problem = (method, seed % 50) switch
            {
                (SolveMethod.Benders, 0) => RandomScenarios.Solvable(seed, scenarios: 300),
                (SolveMethod.Benders, _) => RandomScenarios.Small(seed),
                (_, 0) => RandomBlockModel.Sampled(seed, links: 5),
                (_, 1) => RandomBlockModel.Solvable(seed, blocks: 40, links: 30),
                _ => RandomBlockModel.Small(seed),
            };
            var random = new Random(seed);
            await using var fleet = new ScriptedFleet(random.Next(4));
            fleet.OnWait = () => fleet.Join();
            fleet.Script = call => Disturb(fleet, call, random);

            outcomes.Add(await AgreesAsync(fleet, problem, method, seed));
            losses += fleet.All.Count - fleet.Live.Count;
        }

        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded], outcomes.Order());
        Assert.InRange(losses, 20, int.MaxValue);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Ten_kills_in_a_row_from_outside_do_not_fail_a_job(SolveMethod method)
    {
        await using var fleet = new ScriptedFleet(1);
        fleet.OnWait = () => fleet.Join();
        fleet.Script = call => When(call.Kind is "blocks" or "whole" && fleet.All.Count <= 10, () => call.Hold.Kill());

        await AgreesAsync(fleet, Solvable(method), method);

        Assert.Equal(10, fleet.Messages.Count(message => message.EndsWith(" Vanished.", StringComparison.Ordinal)));
    }

    [Theory]
    [MemberData(nameof(Decompositions))]
    public async Task A_worker_that_joins_takes_blocks_and_their_old_worker_frees_them(SolveMethod method)
    {
        await using var fleet = new ScriptedFleet(1);
        fleet.Script = _ => When(fleet is { Rounds: 0, All.Count: 1 }, () => fleet.Join());

        await AgreesAsync(fleet, Solvable(method), method);

        Assert.All(fleet.All, worker => Assert.NotEmpty(worker.Held));
        Assert.Empty(fleet.All[0].Held.Keys.Intersect(fleet.All[1].Held.Keys));
        Assert.Contains("Worker w1 joined.", fleet.Messages);
    }

    [Theory]
    [InlineData(SolveMethod.DantzigWolfe, "blocks", "the block of row ")]
    [InlineData(SolveMethod.DantzigWolfe, "load", "the block of row ")]
    [InlineData(SolveMethod.Lagrangian, "master", "the master:")]
    [InlineData(SolveMethod.Benders, "blocks", "scenario 6:")]
    [InlineData(SolveMethod.Benders, "open", "the master:")]
    [InlineData(SolveMethod.Direct, "whole", "the model:")]
    public async Task Work_that_kills_workers_is_named_and_costs_one_worker(SolveMethod method, string kind, string culprit)
    {
        await using var fleet = new ScriptedFleet(2);
        int[] last = [];
        fleet.Script = call => When(call.Kind == kind && (call.Blocks is [] || call.Blocks.Contains(5)), () =>
        {
            last = call.Blocks;
            call.Hold.Crash();
        });

        var solution = await fleet.SolveAsync(Solvable(method), new() { Method = method });

        Assert.Equal(SolveStatus.Failed, solution.Status);
        Assert.Contains($"keeps killing workers on {culprit}", solution.Message);
        Assert.EndsWith(" Crashed.", solution.Message);
        Assert.True(last is [] or [5]);
        Assert.Single(fleet.Live);
    }

    [Fact]
    public async Task Work_that_isolation_cannot_contain_fails_in_the_end()
    {
        await using var fleet = new ScriptedFleet(1);
        fleet.OnWait = () => fleet.Join();
        fleet.Script = call => When(call.Blocks.Contains(5), () => call.Hold.Kill());

        var solution = await fleet.SolveAsync(Solvable(SolveMethod.Benders), new() { Method = SolveMethod.Benders });

        Assert.Contains("on scenario 6: it was on 20 lost workers in a row", solution.Message);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Only_workers_with_the_plugin_get_work_and_a_job_waits_for_them_to_return(SolveMethod method)
    {
        await using var fleet = new ScriptedFleet(0);
        var (lacking, first) = (fleet.Join(["primal"]), fleet.Join(["dual", "simplex"]));
        var used = new HashSet<string>();
        fleet.OnWait = () => fleet.Join(["dual", "simplex"]);
        fleet.Script = call => When(used.Add(call.Hold.Name), () => first.Kill());

        await AgreesAsync(fleet, Solvable(method), method);

        Assert.Equal(["w1", "w2"], used.Order());
        Assert.Empty(lacking.Held);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Worker far cannot be reached.")]
    public async Task An_algorithm_that_no_worker_has_is_an_error_that_lists_theirs(string trouble)
    {
        var clock = new FakeTimeProvider();
        await using var fleet = new ScriptedFleet(0, trouble) { OnWait = () => clock.Advance(TimeSpan.FromMinutes(1)) };
        fleet.Join(["primal"]);
        fleet.Join(["dual"]);

        var error = await Assert.ThrowsAsync<InputException>(
            () => fleet.SolveAsync(ModelText.TwoPlants, new() { Algorithm = "abacus" }, clock: clock));

        Assert.Equal($"Unknown algorithm 'abacus'. The algorithms are: dual, primal. {trouble}".TrimEnd(), error.Message);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task A_job_without_workers_says_so_and_can_be_cancelled_or_run_out_of_time(SolveMethod method)
    {
        using var stop = new CancellationTokenSource();
        var (clock, options) = (new FakeTimeProvider(), new SolveOptions { Method = method, TimeLimit = TimeSpan.FromHours(1) });
        await using var fleet = new ScriptedFleet(0, "Nobody is home.") { OnWait = stop.Cancel };
        Assert.Equal(SolveStatus.Cancelled, (await fleet.SolveAsync(Solvable(method), options, stop)).Status);

        fleet.OnWait = () => clock.Advance(TimeSpan.FromHours(2));
        Assert.Equal(SolveStatus.Limit, (await fleet.SolveAsync(Solvable(method), options, clock: clock)).Status);
        Assert.EndsWith("Nobody is home.", fleet.Messages[^1]);
    }

    [Fact]
    public async Task A_fixed_fleet_fails_with_the_last_loss_when_no_worker_is_left()
    {
        await using var fleet = new ScriptedFleet(2) { Script = call => call.Hold.Kill() };

        var result = await SolveEngine.SolveAsync(
            ModelText.TwoPlants, Fleet.Direct, fleet.All, null, TestContext.Current.CancellationToken);

        Assert.Equal((SolveStatus.Failed, "No worker is left. Worker w1 Vanished."), (result.Solution.Status, result.Solution.Message));
    }

    private static Problem Solvable(SolveMethod method) => method == SolveMethod.Benders
        ? RandomScenarios.Solvable(seed: 3, scenarios: 12)
        : RandomBlockModel.Solvable(seed: 1, blocks: 12, links: 8);

    private static void When(bool condition, Action act)
    {
        if (condition)
            act();
    }

    private static void Disturb(ScriptedFleet fleet, Call call, Random random)
    {
        var draw = random.Next(30);
        When(draw is 0 or 1, () => call.Hold.Kill());
        When(draw == 2, () => call.Hold.Kill(LossKind.Drained));
        When(draw == 3 && fleet.Live.Count > 0, () => fleet.Live[random.Next(fleet.Live.Count)].Kill());
        When(draw == 4 && random.Next(3) == 0, () => fleet.Live.ForEach(worker => worker.Kill()));
        When(draw >= 25 && fleet.Live.Count < 4, () => fleet.Join());
    }

    private async Task<SolveStatus> AgreesAsync(ScriptedFleet fleet, Problem problem, SolveMethod method, int seed = 0)
    {
        var whole = problem.Equivalent?.Build(withNames: false) ?? problem;
        var direct = (await steady.SolveAsync(whole, Fleet.Direct)).Solution;
        var found = await fleet.SolveAsync(problem, new() { Method = method });
        return Agreement.Holds(whole.Model, direct, found, seed);
    }
}
