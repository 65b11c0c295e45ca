namespace Lp.Bench;

/// <summary>
/// The faults of coordinators and their records. These coordinators save after every round, so no round that a client has seen may
/// be lost or played twice, and the bound may never fall back.
/// </summary>
internal static class Failover
{
    private const string EveryRound = "--checkpoint-interval=0";

    private static readonly TimeSpan RedisOutage = TimeSpan.FromSeconds(2);

    public static IReadOnlyList<Scenario> Scenarios { get; } =
    [
        new("kill-coordinator", "`kill -9` and restart of the only coordinator", stage => stage.Coordinators[0].StartAsync(), Resumed)
        {
            Prepare = async stage =>
            {
                await stage.StartWorkersAsync();
                await stage.AddCoordinatorAsync(EveryRound);
            },
        },

        // A job is taken on by the coordinator that it is submitted to.
        new("kill-owner", "`kill -9` of the owning one of two coordinators", stage => Task.Run(stage.Coordinators[0].Kill), Resumed)
        {
            Prepare = StartClusterAsync,
            NeedsRedis = true,
        },
        new("redis", "`kill -9` of Redis, and a restart after 2 s", RestartRedisAsync, story => story.KeptItsBound)
        {
            Prepare = StartClusterAsync,
            NeedsRedis = true,
        },
    ];

    private static bool Resumed(JobStory story) => story.Resumptions == 1 && story.KeptItsBound;

    private static async Task StartClusterAsync(Stage stage)
    {
        await stage.StartWorkersAsync();
        var redis = await stage.StartRedisAsync();
        for (var k = 0; k < 2; k++)
            await stage.AddCoordinatorAsync(EveryRound, $"--redis={redis.Connection}");
    }

    private static async Task RestartRedisAsync(Stage stage)
    {
        stage.Redis!.Process.Kill();
        await Task.Delay(RedisOutage);
        await stage.Redis.Process.StartAsync();
    }
}
