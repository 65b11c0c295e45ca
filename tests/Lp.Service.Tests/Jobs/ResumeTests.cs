using Grpc.Core;
using Lp.Client;
using Lp.Coordinator.Jobs;
using Lp.Coordinator.Records;
using Lp.Testing;

namespace Lp.Service.Tests;

/// <summary>A job that one coordinator leaves in mid-solve, and what the next one makes of it.</summary>
public sealed class ResumeTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Data => _folder.PathOf("data");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_damaged_checkpoint_falls_back_to_the_one_before_and_then_to_the_start(int damaged)
    {
        await using var worker = await HeldWorker.StartAsync();
        var id = await LeaveInMidSolveAsync(worker, HeldWorker.Options);
        var checkpoints = Directory.GetFiles(Path.Combine(Data, "jobs", id), "checkpoint-*").OrderDescending().ToList();
        Assert.Equal(2, checkpoints.Count);
        checkpoints.Take(damaged).ToList().ForEach(StorageTests.FlipLastByte);

        worker.Release();
        await using var cluster = await Cluster.StartAsync(worker.Settings(Data));
        var progress = new Recorder();
        await cluster.Client.WatchAsync(id, progress, Token).Soon();

        HeldWorker.AssertOptimal((await cluster.Client.GetResultAsync(id, Token)).Result);
        Assert.Equal(damaged, progress.Warnings.Count(warning => warning.Contains("checksum", StringComparison.Ordinal)));
        Assert.Equal(damaged == 2 ? 2 : 1, progress.Rounds.Count(round => round.Round == 1));
    }

    [Theory]
    [InlineData(SolveStatus.Limit)]
    [InlineData(SolveStatus.Cancelled)]
    public async Task Time_spent_and_a_cancellation_outlast_a_restart_and_return_the_saved_bound(SolveStatus status)
    {
        await using var worker = await HeldWorker.StartAsync();
        var id = await LeaveInMidSolveAsync(worker, HeldWorker.Options with { TimeLimit = TimeSpan.FromHours(1) });
        var left = await ChangeAsync(
            id, job => status == SolveStatus.Limit ? job with { SolveTime = TimeSpan.FromHours(1) } : job with { CancelRequested = true });

        await using var cluster = await Cluster.StartAsync(worker.Settings(Data));
        var result = (await cluster.Client.GetResultAsync(id, Token)).Result;

        Assert.Equal(status, result.Solution.Status);
        Assert.True(result.SolveTime >= left.SolveTime && left.SolveTime > TimeSpan.Zero);
        Assert.InRange(result.Solution.Bound!.Value, HeldWorker.Case.Optimum - 1e-6, left.Bound!.Value + 1e-6);
    }

    [Fact]
    public async Task A_damaged_problem_and_a_job_that_keeps_killing_coordinators_end_with_their_cause()
    {
        await using var worker = await HeldWorker.StartAsync();
        var damaged = await LeaveInMidSolveAsync(worker, HeldWorker.Options);
        var killer = await LeaveInMidSolveAsync(worker, HeldWorker.Options);
        StorageTests.FlipLastByte(Path.Combine(Data, "jobs", damaged, "problem"));
        await ChangeAsync(killer, job => job with { Running = true, Crashes = JobRunner.MostCrashes - 1 });

        await using var cluster = await Cluster.StartAsync(worker.Settings(Data));

        foreach (var (id, code) in new[] { (damaged, StatusCode.DataLoss), (killer, StatusCode.Aborted) })
            Assert.Equal(code, (await Assert.ThrowsAsync<CoordinatorException>(() => cluster.Client.GetResultAsync(id, Token))).StatusCode);
    }

    [Fact]
    public async Task An_owner_that_has_been_replaced_cannot_change_the_result()
    {
        using var redis = await SharedData.RequireRedisAsync();
        await using var worker = await HeldWorker.StartAsync();
        var settings = worker.Settings(Data) with { Redis = redis.Connection };
        await using var owner = await Coordinator.CoordinatorHost.StartAsync(settings, Token);
        using var client = new CoordinatorClient(owner.Address);
        var id = await client.SubmitAsync(HeldWorker.Case.Problem, HeldWorker.Options, null, Token);
        await worker.Held.Soon();
        using var store = new RedisStore(await StackExchange.Redis.ConnectionMultiplexer.ConnectAsync(redis.Connection));

        // As if another coordinator had taken the job and finished it while this one was frozen.
        var finished = await store.ChangeAsync(
            id, job => job with { Attempt = 2, Status = SolveStatus.Limit, FinishTime = DateTimeOffset.UtcNow });
        worker.Release();
        await owner.DisposeAsync();

        Assert.Equal(finished, await store.FindAsync(id));
    }

    private async Task<string> LeaveInMidSolveAsync(HeldWorker worker, SolveOptions options)
    {
        await using var cluster = await Cluster.StartAsync(worker.Settings(Data));
        var id = await cluster.Client.SubmitAsync(HeldWorker.Case.Problem, options, null, Token);
        await worker.Held.Soon();
        return id;
    }

    private async Task<JobRecord> ChangeAsync(string id, Func<JobRecord, JobRecord> change)
    {
        using var store = new SqliteStore(Path.Combine(Data, "jobs.db"));
        return (await store.ChangeAsync(id, change))!;
    }
}
