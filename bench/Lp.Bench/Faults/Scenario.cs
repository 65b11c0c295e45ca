namespace Lp.Bench;

/// <summary>Something that happens to a running job.</summary>
/// <param name="Name">Its name for <c>--only</c>.</param>
/// <param name="Description">Its words in the table.</param>
/// <param name="Strike">Causes it, in mid-solve.</param>
/// <param name="Showed">Whether the job's messages show that it was felt as it should be.</param>
internal sealed record Scenario(string Name, string Description, Func<Stage, Task> Strike, Func<JobStory, bool> Showed)
{
    /// <summary>The scenario that the others are compared with.</summary>
    public static Scenario Calm { get; } = new("none", "None", _ => Task.CompletedTask, Loses(0));

    public static IReadOnlyList<Scenario> All { get; } =
    [
        new("kill-block", "`kill -9` of a block's worker", Do(stage => stage.BlockWorker.Kill()), Loses(1)),
        new("kill-master", "`kill -9` of the master's worker", Do(stage => stage.MasterWorker.Kill()), Loses(1)),
        new("kill-all", "`kill -9` and restart of all workers", RestartWorkersAsync, Loses(2)),
        new("term", "SIGTERM of the master's worker", Do(stage => stage.MasterWorker.Signal("TERM")), Loses(1)),
        new("stop", "SIGSTOP of a worker", Do(stage => stage.BlockWorker.Signal("STOP")), Loses(1)),
        new("stall", "A worker stalls for 5 s, and is kept", StallAsync, Loses(0)),
        new("join", "A second worker joins", Do(stage => stage.Workers[1].Signal("CONT")), story => story.Arrivals == 1)
        {
            // A stopped worker is ready at once, where a new process might miss a short job.
            Prepare = async stage =>
            {
                await stage.StartAsync();
                stage.Workers[1].Signal("STOP");
            },
        },
        new("partition", "A worker is cut off", Do(stage => stage.Network.Cut()), Loses(1))
        {
            Prepare = stage => stage.StartAsync(oneIsFar: true),
            NeedsNetwork = true,
        },
        .. Failover.Scenarios,
    ];

    /// <summary>Starts the processes.</summary>
    public Func<Stage, Task> Prepare { get; init; } = stage => stage.StartAsync();

    public bool NeedsNetwork { get; init; }

    public bool NeedsRedis { get; init; }

    private static Func<JobStory, bool> Loses(int workers) => story => story.Losses == workers;

    private static Func<Stage, Task> Do(Action<Stage> act) => stage => Task.Run(() => act(stage));

    private static Task RestartWorkersAsync(Stage stage)
    {
        stage.Workers.ForEach(worker => worker.Kill());
        return Task.WhenAll(stage.Workers.Select(worker => worker.StartAsync()));
    }

    private static async Task StallAsync(Stage stage)
    {
        var worker = stage.BlockWorker;
        worker.Signal("STOP");
        await Task.Delay(TimeSpan.FromSeconds(5));
        worker.Signal("CONT");
    }
}
