using Lp.Testing;

namespace Lp.Cli.Tests;

/// <summary>
/// A real coordinator and worker, with tokens and TLS, set up as a deployment would be: the one by its environment, and the other by
/// a settings file. They log all that they can, and the worker exports to a collector in this process.
/// </summary>
public sealed class SecuredService : IAsyncLifetime
{
    private readonly Files _files = new();
    private readonly PrivateAuthority _authority = new();
    private readonly OtlpReceiver _collector = new();
    private readonly List<Child> _servers = [];

    public string ClientToken { get; } = $"{Guid.NewGuid():N}";

    public string WorkerToken { get; } = $"{Guid.NewGuid():N}";

    public string Address { get; private set; } = "";

    public string CaFile => _authority.CaFile;

    /// <summary>What the collector has been sent, as protobuf in which text can be searched.</summary>
    public IEnumerable<(string Path, string Body)> Exports => _collector.Texts;

    public string Logs => string.Concat(_servers.Select(server => server.ErrorsSoFar));

    public async ValueTask InitializeAsync()
    {
        var workerTokenFile = _files.Write("worker-token", WorkerToken + "\n");
        var settings = _authority.Issue("localhost");
        settings["Logging:LogLevel:Microsoft.AspNetCore"] = settings["Logging:LogLevel:Grpc"] = "Trace";
        var environment = settings.ToDictionary(pair => pair.Key.Replace(":", "__"), pair => pair.Value);

        settings["Worker:Listen"] = environment["LPF_LISTEN"] = "https://127.0.0.1:0";
        settings["Worker:WorkerTokenFile"] = workerTokenFile;
        var exporting = _collector.Environment();
        exporting["OTEL_BSP_SCHEDULE_DELAY"] = exporting["OTEL_BLRP_SCHEDULE_DELAY"] = "100";
        var file = _files.Write("worker.json", System.Text.Json.JsonSerializer.Serialize(settings));
        environment["LPF_WORKER"] = await StartAsync(exporting, "worker", "--config", file);

        environment["LPF_CLIENT_TOKEN"] = ClientToken;
        environment["LPF_WORKER_TOKEN"] = WorkerToken;
        environment["LPF_CA_FILE"] = CaFile;
        environment["LPF_DATA"] = _files.PathOf("data");
        environment["no_proxy"] = "localhost";
        Address = await StartAsync(environment, "coordinator");
    }

    /// <summary>The environment of a client that shows a token.</summary>
    public Dictionary<string, string?> Client(string? token) =>
        new() { ["LPF_CLIENT_TOKEN"] = token, ["LPF_CA_FILE"] = CaFile, ["no_proxy"] = "localhost" };

    public ValueTask DisposeAsync()
    {
        _servers.ForEach(server => server.Dispose());
        _collector.Dispose();
        _authority.Dispose();
        _files.Dispose();
        return ValueTask.CompletedTask;
    }

    private Task<string> StartAsync(Dictionary<string, string?> environment, params string[] arguments)
    {
        var server = Child.StartLpf(environment, arguments);
        _servers.Add(server);
        server.GatherErrors();
        return ByNameAsync();

        async Task<string> ByNameAsync() => (await server.AddressAsync()).Replace("127.0.0.1", "localhost");
    }
}
