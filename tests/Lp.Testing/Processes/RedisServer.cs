using System.Globalization;

namespace Lp.Testing.Processes;

/// <summary>A real <c>redis-server</c> on a loopback port, with a temporary folder that lasts over its restarts.</summary>
public sealed class RedisServer : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("lp-redis-");
    private readonly string _port = ServerProcess.FreePort().ToString(CultureInfo.InvariantCulture);

    private RedisServer(string program, bool durable) => Process = new(
        program,
        [
            "--bind", "127.0.0.1", "--port", _port, "--dir", _folder.FullName,
            "--save", "", "--appendonly", durable ? "yes" : "no", "--appendfsync", "always",
        ],
        "Ready to accept connections");

    /// <summary>The program's path, or null where it is not installed.</summary>
    public static string? Program { get; } = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, "redis-server")).FirstOrDefault(File.Exists);

    public ServerProcess Process { get; }

    /// <summary>The value for <c>--redis</c>.</summary>
    public string Connection => $"127.0.0.1:{_port}";

    public static async Task<RedisServer> StartAsync(bool durable = true)
    {
        var server = new RedisServer(Program ?? throw new InvalidOperationException("redis-server is not installed."), durable);
        await server.Process.StartAsync();
        return server;
    }

    public void Dispose()
    {
        Process.Dispose();
        _folder.Delete(recursive: true);
    }
}
