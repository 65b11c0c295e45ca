using Lp.Testing;
using Lp.Workers;
using Microsoft.Extensions.Time.Testing;

namespace Lp.Engine.Tests;

public abstract class RoundTests(Fleet fleet, SolveOptions method)
{
    private static readonly Problem Large = RandomBlockModel.Solvable(seed: 1, blocks: 40, links: 30);

    [Fact]
    public async Task Every_round_is_reported_with_bounds_that_enclose_the_optimum()
    {
        var recorder = new Recorder();
        var result = await fleet.SolveAsync(Large, method, observer: recorder);

        Assert.Equal(Enumerable.Range(1, result.Rounds!.Value), recorder.Rounds.Select(round => round.Round));
        Assert.Equal(result.Solution.Iterations, recorder.Rounds[^1].Iterations);
        var optimum = await OptimumAsync();
        Assert.All(recorder.Rounds, round => Encloses(optimum, round.Objective ?? optimum, round.Bound!.Value));
    }

    [Fact]
    public async Task A_round_sends_each_worker_one_batch()
    {
        var batches = 0;
        var result = await fleet.SolveAsync(Large, method, wrap: worker => new WatchedWorker(worker)
        {
            BeforePricing = _ => Task.FromResult(Interlocked.Increment(ref batches)),
        });

        Assert.Equal(2 * result.Rounds, batches);
    }

    [Fact]
    public async Task Old_columns_or_cuts_leave_the_master()
    {
        var changes = new List<SessionChange>();
        var problem = Assignment(agents: 6, jobs: 60);
        var result = await fleet.SolveAsync(problem, method, wrap: w => new WatchedWorker(w) { OnChange = changes.Add });

        Assert.Contains(changes, change => change is SessionChange.RemoveColumns or SessionChange.RemoveRows);
        Assert.Equal(SolveStatus.Optimal, result.Solution.Status);
        Proof.Holds(problem.Model, result.Solution);
    }

    [Fact]
    public async Task A_larger_gap_stops_sooner_and_a_gap_of_zero_still_ends()
    {
        // The model must have a long tail, with feasible points well before the optimum.
        var problem = Assignment(agents: 6, jobs: 60);
        var loose = await fleet.SolveAsync(problem, method with { Gap = 0.01 });
        var exact = await fleet.SolveAsync(problem, method with { Gap = 0 });

        var optimum = (await fleet.SolveAsync(problem, Fleet.Direct)).Solution.Objective!.Value;
        Assert.Equal((SolveStatus.Optimal, SolveStatus.Optimal), (loose.Solution.Status, exact.Solution.Status));
        Assert.True(loose.Rounds < exact.Rounds, $"{loose.Rounds} rounds with a gap, and {exact.Rounds} without.");
        Assert.Equal(optimum, loose.Solution.Objective!.Value, 0.01 * Math.Abs(optimum));
        Assert.Equal(optimum, exact.Solution.Objective!.Value, 1e-9 * Math.Abs(optimum));
    }

    [Theory]
    [InlineData(WorkerKind.InProcess)]
    [InlineData(WorkerKind.Grpc)]
    public async Task Cancelling_returns_the_best_point_and_bound(WorkerKind kind)
    {
        using var stop = new CancellationTokenSource();
        await StopsWithBoundsAsync(SolveStatus.Cancelled, method, _ => stop.CancelAsync(), kind, stop);
    }

    [Fact]
    public async Task The_time_limit_interrupts_a_round_and_returns_the_best_point_and_bound()
    {
        var (clock, limit) = (new FakeTimeProvider(), TimeSpan.FromHours(1));
        Task OverrunAsync(CancellationToken token)
        {
            clock.Advance(limit);
            return Task.Delay(Timeout.Infinite, token);
        }

        await StopsWithBoundsAsync(SolveStatus.Limit, method with { TimeLimit = limit }, OverrunAsync, clock: clock);
    }

    [Fact]
    public async Task A_sample_start_is_announced()
    {
        var recorder = new Recorder();
        await fleet.SolveAsync(RandomBlockModel.Sampled(seed: 2, links: 3), method, observer: recorder);

        Assert.Contains(recorder.Notes, note => note.StartsWith("Solving a sample of ", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_failed_call_fails_the_solve_with_its_cause()
    {
        var solution = await StopsWithBoundsAsync(SolveStatus.Failed, method, _ => throw new WorkerException("No answer."));

        Assert.Equal("No answer.", solution.Message);
    }

    /// <summary>Few blocks with many vertices each, so that the master sees far more columns than it can use.</summary>
    internal static Problem Assignment(int agents, int jobs)
    {
        var random = new Random(1);
        string Sum(int count, Func<int, string> term) => string.Join(" + ", Enumerable.Range(0, count).Select(term));
        string Lines(int count, Func<int, string> line) => string.Join('\n', Enumerable.Range(0, count).Select(line));
        return ModelText.Parse($"""
            Minimize
              {Sum(agents, a => Sum(jobs, j => $"{random.Next(10, 50)} x{a}_{j}"))}
            Subject To
              {Lines(jobs, j => $"job{j}: {Sum(agents, a => $"x{a}_{j}")} = 1")}
              {Lines(agents, a => $"b{a}_hours: {Sum(jobs, j => $"{random.Next(5, 25)} x{a}_{j}")} <= {12 * jobs / agents}")}
            Bounds
              {Lines(agents, a => Lines(jobs, j => $"x{a}_{j} <= 1"))}
            """);
    }

    private static void Encloses(double optimum, double objective, double bound)
    {
        var (sign, slack) = (Large.Model.Sense == ObjectiveSense.Maximize ? -1 : 1, 1e-8 * Math.Abs(optimum));
        Assert.InRange(sign * optimum, (sign * bound) - slack, (sign * objective) + slack);
    }

    private async Task<double> OptimumAsync() => (await fleet.SolveAsync(Large, Fleet.Direct)).Solution.Objective!.Value;

    /// <summary>Interrupts the first round that starts with both bounds known.</summary>
    private async Task<Solution> StopsWithBoundsAsync(
        SolveStatus expected,
        SolveOptions options,
        Func<CancellationToken, Task> interrupt,
        WorkerKind kind = WorkerKind.InProcess,
        CancellationTokenSource? stop = null,
        TimeProvider? clock = null)
    {
        var optimum = await OptimumAsync();
        var recorder = new Recorder();
        IWorker Wrap(IWorker worker) =>
            new WatchedWorker(worker) { BeforePricing = token => recorder.HasBothBounds ? interrupt(token) : Task.CompletedTask };

        var solution = (await fleet.SolveAsync(Large, options, kind, recorder, Wrap, stop, clock)).Solution;

        Assert.Equal(expected, solution.Status);
        Assert.Equal(recorder.Rounds[^1].Objective!.Value, Large.Model.ObjectiveAt(solution.Values.AsSpan()), 1e-6);
        Encloses(optimum, solution.Objective!.Value, solution.Bound!.Value);
        return solution;
    }

    public sealed class DantzigWolfe(Fleet fleet) : RoundTests(fleet, Fleet.Decomposed);

    public sealed class Lagrangian(Fleet fleet) : RoundTests(fleet, Fleet.Lagrangian);
}
