using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class ResumePropertyTests(Fleet fleet)
{
    private static readonly int Seeds = SeedCount.Or(1500);

    [Theory]
    [InlineData(SolveMethod.DantzigWolfe, Linking.Rows, 6)]
    [InlineData(SolveMethod.DantzigWolfe, Linking.Columns, 15)]
    [InlineData(SolveMethod.DantzigWolfe, Linking.Scenarios, 15)]
    [InlineData(SolveMethod.Lagrangian, Linking.Rows, 6)]
    [InlineData(SolveMethod.Lagrangian, Linking.Columns, 15)]
    [InlineData(SolveMethod.Lagrangian, Linking.Scenarios, 15)]
    [InlineData(SolveMethod.Benders, Linking.Rows, 15)]
    [InlineData(SolveMethod.Benders, Linking.Columns, 15)]
    [InlineData(SolveMethod.Benders, Linking.Scenarios, 6)]
    public async Task A_solve_stopped_at_a_random_round_and_resumed_agrees_with_a_direct_solve(
        SolveMethod method, Linking linking, int stride)
    {
        var outcomes = new HashSet<SolveStatus?>();
        for (var seed = 0; seed < Seeds / stride; seed++)
        {
            var problem = RandomProblem.Small(linking, seed, Seeds);
            var options = new SolveOptions
            {
                Method = method,
                LagrangianStart = method == SolveMethod.Lagrangian ? (LagrangianStart)(seed % 3) : LagrangianStart.None,
                CutGroups = method == SolveMethod.Benders && seed % 3 > 0 ? seed % 3 : null,
            };
            outcomes.Add(await ResumesAsync(problem, options, seed));
        }

        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded], outcomes.OfType<SolveStatus>().Order());
    }

    [Theory]
    [InlineData(SolveMethod.DantzigWolfe)]
    [InlineData(SolveMethod.Lagrangian)]
    [InlineData(SolveMethod.Benders)]
    public async Task Grouped_and_sampled_blocks_resume(SolveMethod method)
    {
        var outcomes = new HashSet<SolveStatus?>();
        for (var seed = 0; seed < Seeds / 375; seed++)
        {
            var problem = method == SolveMethod.Benders
                ? RandomScenarios.Solvable(seed, 300)
                : RandomBlockModel.Sampled(seed, 1 + (seed % 12));
            var groups = method == SolveMethod.Benders && seed % 2 == 0 ? 3 : (int?)null;
            outcomes.Add(await ResumesAsync(problem, new() { Method = method, CutGroups = groups }, seed));
        }

        Assert.Equal([SolveStatus.Optimal], outcomes.OfType<SolveStatus>());
    }

    /// <summary>Stops a solve up to twice, changing the number of workers each time. Returns null if it ends in its first round.</summary>
    private async Task<SolveStatus?> ResumesAsync(Problem problem, SolveOptions options, int seed)
    {
        var (random, whole) = (new Random(seed), problem.Equivalent?.Build(withNames: false) ?? problem);
        var sign = whole.Model.Sign();
        var unbroken = await fleet.SolveAsync(problem, options);
        if (unbroken.Rounds is not (> 1 and var rounds))
            return null;

        var direct = (await fleet.SolveAsync(whole, Fleet.Direct)).Solution;
        try
        {
            var (states, saved) = (new List<byte[]>(), (RoundEvent?)null);
            for (var leg = 0; ; leg++)
            {
                using var stop = new CancellationTokenSource();
                var (recorder, savesLeft) = (new Recorder(), leg < 2 ? random.Next(1, rounds) : int.MaxValue);
                var store = new MemoryCheckpoints([.. states]) { AfterSave = () => (--savesLeft == 0 ? stop : null)?.Cancel() };
                var kind = seed % 20 == leg ? WorkerKind.Grpc : WorkerKind.InProcess;
                var result = await fleet.SolveAsync(
                    problem, options, kind, recorder, stop: stop, checkpoints: store, workerCount: 2 - (leg % 2));

                Assert.Empty(recorder.Warnings);
                Assert.Equal((saved?.Round ?? 0) + 1, recorder.Rounds[0].Round);
                NoWorse(sign, saved?.Bound, recorder.Rounds[0].Bound);
                NoWorse(-sign, saved?.Objective, recorder.Rounds[0].Objective);
                if (result.Solution.Status != SolveStatus.Cancelled)
                    return Agreement.Holds(whole.Model, direct, result.Solution, seed);

                (states, saved) = (store.States, recorder.Rounds[^1]);
                var atOnce = await fleet.SolveAsync(problem, options, stop: stop, checkpoints: new MemoryCheckpoints(states[^1]));
                Assert.Equal(SolveStatus.Cancelled, atOnce.Solution.Status);
                Assert.Equal((saved.Round, saved.Iterations), (atOnce.Rounds, atOnce.Solution.Iterations));
                NoWorse(sign, result.Solution.Bound, atOnce.Solution.Bound);
                NoWorse(-sign, result.Solution.Objective, atOnce.Solution.Objective);
            }
        }
        catch (Xunit.Sdk.XunitException failure)
        {
            throw new InvalidOperationException($"Seed {seed}: {failure.Message}", failure);
        }
    }

    private static void NoWorse(double better, double? before, double? after) => Assert.True(
        before is not { } value || better * (after - value) >= -1e-9 * Math.Max(1, Math.Abs(value)), $"{before} became {after}.");
}
