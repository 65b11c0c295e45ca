namespace Lp.Service.Tests;

/// <summary>One coordinator for a class of tests that leave no job behind, since each silo takes a moment to start.</summary>
public sealed class SharedCoordinator : IAsyncLifetime
{
    private Cluster? _cluster;

    public Uri Address => _cluster!.Address;

    public async ValueTask InitializeAsync() => _cluster = await Cluster.StartAsync(new() { Workers = [] });

    public ValueTask DisposeAsync() => _cluster?.DisposeAsync() ?? default;
}
