namespace Lp.Workers;

/// <summary>Workers that may be lost, and are never replaced.</summary>
internal sealed class FixedFleet(IReadOnlyList<IWorker> workers) : IFleet
{
    public Task Started => Task.CompletedTask;

    public FleetView View { get; } = new(workers);

    public async ValueTask DisposeAsync() =>
        await Task.WhenAll(workers.Select(worker => worker.DisposeAsync().AsTask())).ConfigureAwait(false);
}
