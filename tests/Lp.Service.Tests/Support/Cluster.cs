using Lp.Client;
using Lp.Coordinator;
using Lp.Hosting;
using Lp.Worker;

namespace Lp.Service.Tests;

/// <summary>A coordinator and its client, on a loopback port of this process.</summary>
internal sealed class Cluster(GrpcServer coordinator, GrpcServer[] workers) : IAsyncDisposable
{
    public Uri Address => coordinator.Address;

    public CoordinatorClient Client { get; } = new(coordinator.Address);

    /// <summary>With two workers of its own, which run the built-in plugins.</summary>
    public static async Task<Cluster> StartAsync()
    {
        var settings = new WorkerSettings { Threads = 1 };
        GrpcServer[] workers = [await WorkerHost.StartAsync(settings, Token), await WorkerHost.StartAsync(settings, Token)];
        return new(await CoordinatorHost.StartAsync(new() { Workers = [.. workers.Select(worker => worker.Address)] }, Token), workers);
    }

    public static async Task<Cluster> StartAsync(CoordinatorSettings settings) => new(await CoordinatorHost.StartAsync(settings, Token), []);

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await coordinator.DisposeAsync();
        foreach (var worker in workers)
            await worker.DisposeAsync();
    }
}
