using Grpc.Core;
using Lp.Client;

namespace Lp.Service.Tests;

public sealed class JobLifeTests
{
    [Fact]
    public async Task Cancelling_a_solve_stops_its_worker_and_returns_a_cancelled_result()
    {
        var script = ScriptedWorker.Endless();
        await using var worker = await script.ServeAsync();
        await using var cluster = await Cluster.StartAsync(new() { Workers = [worker.Address] });
        using var stop = new CancellationTokenSource();
        var progress = new Recorder();

        var solve = cluster.Client.SolveAsync(Knapsacks.Whole(), null, progress, stop.Token);
        await Task.WhenAll(script.Called.Task, progress.FirstNote.Task).Soon();
        await stop.CancelAsync();

        await Task.WhenAll(solve, script.Freed.Task).Soon();
        Assert.Equal(SolveStatus.Cancelled, (await solve).Result.Solution.Status);
    }

    [Fact]
    public async Task A_full_queue_refuses_until_a_waiting_job_is_cancelled()
    {
        var script = ScriptedWorker.Endless();
        await using var worker = await script.ServeAsync();
        await using var cluster = await Cluster.StartAsync(new() { Workers = [worker.Address], MaxRunningJobs = 1, MaxOpenJobs = 2 });
        Task<string> Submit() => cluster.Client.SubmitAsync(Knapsacks.Whole(), null, null, Token);
        await Submit();
        await script.Called.Task.Soon();
        var waiting = await Submit();

        Assert.Equal(StatusCode.ResourceExhausted, (await Assert.ThrowsAsync<CoordinatorException>(Submit)).StatusCode);

        await cluster.Client.CancelAsync(waiting, Token);
        Assert.Equal(SolveStatus.Cancelled, (await cluster.Client.GetResultAsync(waiting, Token)).Result.Solution.Status);
        Assert.NotEmpty(await Submit());
    }

    [Theory]
    [InlineData(1, 3600)]
    [InlineData(100, 0)]
    public async Task Finished_jobs_are_forgotten_by_number_and_by_age(int kept, int seconds)
    {
        await using var worker = await new ScriptedWorker().ServeAsync();
        await using var cluster = await Cluster.StartAsync(
            new() { Workers = [worker.Address], MaxRunningJobs = 1, MaxFinishedJobs = kept, Retention = TimeSpan.FromSeconds(seconds) });
        var oldest = await cluster.Client.SubmitAsync(Knapsacks.Whole(), null, null, Token);
        await Record.ExceptionAsync(() => cluster.Client.GetResultAsync(oldest, Token));
        await Record.ExceptionAsync(() => cluster.Client.SolveAsync(Knapsacks.Whole(), null, null, Token));

        await UntilAsync(async () => await cluster.Client.ListJobsAsync(Token).AllAsync(job => job.Id != oldest, Token));
        var error = await Assert.ThrowsAsync<CoordinatorException>(() => cluster.Client.GetResultAsync(oldest, Token));

        Assert.Equal(StatusCode.NotFound, error.StatusCode);
    }

    [Fact]
    public async Task An_unreachable_coordinator_is_named()
    {
        using var port = DeadPort(out var dead);
        using var client = new CoordinatorClient(dead, new() { Patience = TimeSpan.FromMilliseconds(200) });

        var error = await Assert.ThrowsAsync<CoordinatorException>(() => client.SolveAsync(Knapsacks.Whole(), null, null, Token));

        Assert.Equal(StatusCode.Unavailable, error.StatusCode);
        Assert.StartsWith($"Coordinator {dead.OriginalString} cannot be reached: ", error.Message);
    }

    [Fact]
    public async Task A_worker_mistaken_for_a_coordinator_is_explained()
    {
        await using var worker = await new ScriptedWorker().ServeAsync();
        using var client = new CoordinatorClient(worker.Address);

        var error = await Assert.ThrowsAsync<CoordinatorException>(() => client.SolveAsync(Knapsacks.Whole(), null, null, Token));

        Assert.Contains("is not a coordinator", error.Message);
    }
}
