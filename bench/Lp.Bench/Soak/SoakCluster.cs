using System.Collections.Concurrent;
using Lp.Testing.Processes;

namespace Lp.Bench;

/// <summary>
/// Redis, two coordinators and three workers on loopback. The first coordinator and the first worker are never killed, so that a leak
/// has the whole run to show itself. The others come back at the same address.
/// </summary>
internal sealed class SoakCluster : IDisposable
{
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("lp-soak-");
    private readonly Dictionary<ServerProcess, SemaphoreSlim> _turns = [];
    private RedisServer? _redis;

    public List<ServerProcess> Coordinators { get; } = [];

    public List<ServerProcess> Workers { get; } = [];

    /// <summary>The servers that have been killed, once for each time.</summary>
    public ConcurrentQueue<ServerProcess> Killed { get; } = [];

    /// <summary>The processes that live for the whole run.</summary>
    public (string Name, int Id)[] Lasting =>
        [("Coordinator", Coordinators[0].Id), ("Worker", Workers[0].Id), ("Redis", _redis!.Process.Id)];

    public async Task StartAsync(string lpf)
    {
        static string Listen() => $"--listen=http://127.0.0.1:{ServerProcess.FreePort()}";
        _redis = await RedisServer.StartAsync();
        for (var k = 0; k < 3; k++)
            Workers.Add(await ServerProcess.StartLpfAsync(lpf, "worker", Listen(), "--threads=1"));

        // The jobs are short, so only a checkpoint after every round lets many of them resume from one.
        string[] flags = [$"--data={_data.FullName}", $"--redis={_redis.Connection}", "--checkpoint-interval=0"];
        var workers = Workers.ConvertAll(worker => $"--worker={worker.Address}");
        for (var k = 0; k < 2; k++)
            Coordinators.Add(await ServerProcess.StartLpfAsync(lpf, ["coordinator", Listen(), .. flags, .. workers]));
        foreach (var server in Coordinators.Concat(Workers))
            _turns[server] = new SemaphoreSlim(1);
    }

    /// <summary>Kills a server once it is up and has had time to take work, and starts it again after a pause.</summary>
    /// <exception cref="InvalidOperationException">It had ended by itself, or does not come back.</exception>
    public async Task KillAndStartAsync(ServerProcess server, TimeSpan pause, CancellationToken cancellation)
    {
        await _turns[server].WaitAsync(cancellation);
        try
        {
            if (!server.IsRunning)
                throw new InvalidOperationException($"The server at {server.Address} ended by itself:\n{server.Log}");
            server.Kill();
            Killed.Enqueue(server);
            await Task.Delay(pause, cancellation);
            await server.StartAsync();
            await Task.Delay(TimeSpan.FromSeconds(3), cancellation);
        }
        finally
        {
            _turns[server].Release();
        }
    }

    public void Dispose()
    {
        foreach (var part in Coordinators.Concat(Workers).Concat<IDisposable>(_turns.Values))
            part.Dispose();
        _redis?.Dispose();
        _data.Delete(recursive: true);
    }
}
