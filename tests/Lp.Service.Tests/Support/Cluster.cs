using Lp.Client;
using Lp.Coordinator;
using Lp.Hosting;
using Lp.Worker;

namespace Lp.Service.Tests;

/// <summary>A coordinator and its client, on a loopback port of this process.</summary>
internal sealed class Cluster(GrpcServer coordinator, GrpcServer[] workers, TempFolder folder) : IAsyncDisposable
{
    public GrpcServer Server => coordinator;

    public Uri Address => coordinator.Address;

    public CoordinatorClient Client { get; } = new(coordinator.Address);

    /// <summary>With two workers of its own, which run the built-in plugins.</summary>
    public static async Task<Cluster> StartAsync()
    {
        var settings = new WorkerSettings { Threads = 1 };
        GrpcServer[] workers = [await WorkerHost.StartAsync(settings, Token), await WorkerHost.StartAsync(settings, Token)];
        return await StartAsync(new() { Workers = [.. workers.Select(worker => worker.Address)] }, workers);
    }

    /// <summary>With a data folder of its own, unless the settings name one.</summary>
    public static async Task<Cluster> StartAsync(CoordinatorSettings settings, params GrpcServer[] workers)
    {
        var folder = new TempFolder();
        try
        {
            settings = settings.Data.Length > 0 ? settings : settings with { Data = folder.PathOf("data") };
            return new(await CoordinatorHost.StartAsync(settings, Token), workers, folder);
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await coordinator.DisposeAsync();
        foreach (var worker in workers)
            await worker.DisposeAsync();
        folder.Dispose();
    }
}
