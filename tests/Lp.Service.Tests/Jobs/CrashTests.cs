using Lp.Client;
using Lp.Testing;
using Lp.Testing.Processes;

namespace Lp.Service.Tests;

/// <summary>Real processes, killed while a worker holds their job in mid-solve.</summary>
public sealed class CrashTests
{
    [Fact]
    public async Task A_solve_rides_out_the_kill_and_restart_of_its_only_coordinator()
    {
        using var folder = new TempFolder();
        await using var worker = await HeldWorker.StartAsync();
        using var coordinator = await StartAsync(folder, worker);
        using var client = new CoordinatorClient(coordinator.Address);
        var progress = new Recorder();
        var solve = client.SolveAsync(HeldWorker.Case.Problem, HeldWorker.Options, progress, Token);
        await worker.Held.Soon();
        await UntilAsync(() => Task.FromResult(progress.Rounds.Count > 1));

        coordinator.Kill();
        worker.Release();
        await coordinator.StartAsync();

        await solve.Soon();
        HeldWorker.AssertOptimal((await solve).Result);
        Assert.Equal(2, Assert.Single(await client.ListJobsAsync(Token).ToListAsync(Token)).Attempts);

        // No round came twice, and the bound of this maximisation never gave way.
        Assert.All(progress.Rounds.Zip(progress.Rounds.Skip(1)), pair =>
        {
            Assert.True(pair.Second.Round > pair.First.Round);
            Assert.True(pair.First.Bound is null || pair.Second.Bound <= pair.First.Bound);
        });
    }

    [Fact]
    public async Task A_cluster_outlives_a_restart_of_Redis_and_the_kill_of_a_job_s_owner()
    {
        using var redis = await SharedData.RequireRedisAsync();
        using var folder = new TempFolder();
        await using var worker = await HeldWorker.StartAsync();
        using var first = await StartAsync(folder, worker, "--redis", redis.Connection);
        using var client = new CoordinatorClient(first.Address);
        var id = await client.SubmitAsync(HeldWorker.Case.Problem, HeldWorker.Options, null, Token);
        await worker.Held.Soon();

        await redis.Process.StartAsync();
        using var second = await StartAsync(folder, worker, "--redis", redis.Connection);
        using var survivor = new CoordinatorClient(second.Address);
        Assert.EndsWith($"/{first.Id}", (await survivor.GetJobAsync(id, Token)).Coordinator);
        var result = survivor.GetResultAsync(id, Token);
        first.Kill();
        worker.Release();

        await result.WaitAsync(TimeSpan.FromMinutes(3), Token);
        HeldWorker.AssertOptimal((await result).Result);
        Assert.EndsWith($"/{second.Id}", (await survivor.GetJobAsync(id, Token)).Coordinator);
    }

    private static Task<ServerProcess> StartAsync(
        TempFolder folder, HeldWorker worker, params string[] more) => ServerProcess.StartLpfAsync(
        Path.Combine(AppContext.BaseDirectory, "lpf.dll"),
        [
            "coordinator", "--listen", $"http://127.0.0.1:{ServerProcess.FreePort()}", "--data", folder.PathOf("data"),
            "--worker", worker.Address.OriginalString, "--checkpoint-interval", "0", .. more,
        ]);
}
