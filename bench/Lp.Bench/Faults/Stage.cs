using Lp.Testing.Processes;

namespace Lp.Bench;

/// <summary>The processes of one scenario. They are started afresh for each, and killed after it.</summary>
internal sealed class Stage(string lpf, Network? network) : IDisposable
{
    private readonly List<Server> _servers = [];
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("lp-faults-");

    public List<Server> Workers { get; } = [];

    /// <summary>The job is submitted to the first, and followed through the last.</summary>
    public List<Server> Coordinators { get; } = [];

    public RedisServer? Redis { get; private set; }

    public JobStory Story { get; } = new();

    public Network Network => network ?? throw new InvalidOperationException("The scenario did not ask for a network.");

    /// <summary>The worker that the job last named as its master's.</summary>
    public Server MasterWorker => Workers.Single(worker => worker.Address == Story.MasterWorker);

    /// <summary>A worker that has only blocks.</summary>
    public Server BlockWorker => Workers.First(worker => worker != MasterWorker);

    /// <summary>Starts two workers of one thread each, and a coordinator.</summary>
    public async Task StartAsync(bool oneIsFar = false)
    {
        await StartWorkersAsync(oneIsFar);
        await AddCoordinatorAsync();
    }

    public async Task StartWorkersAsync(bool oneIsFar = false)
    {
        string[] worker = [lpf, "worker", "--threads", "1"];
        Workers.AddRange(await Task.WhenAll(AddAsync(new(worker)), AddAsync(oneIsFar ? Network.FarServer(worker) : new(worker))));
    }

    public async Task<RedisServer> StartRedisAsync() => Redis = await RedisServer.StartAsync();

    /// <summary>Starts a coordinator of all the workers, on the stage's data folder.</summary>
    public async Task AddCoordinatorAsync(params string[] flags) => Coordinators.Add(await AddAsync(
        new([lpf, "coordinator", "--data", _data.FullName, .. Workers.Select(worker => $"--worker={worker.Address}"), .. flags])));

    public void Dispose()
    {
        _servers.ForEach(server => server.Dispose());
        Redis?.Dispose();
        network?.Heal();
        _data.Delete(recursive: true);
    }

    private async Task<Server> AddAsync(Server server)
    {
        _servers.Add(server);
        await server.StartAsync();
        return server;
    }
}
