using Lp.Protocol;
using Lp.Workers;

namespace Lp.Coordinator.Jobs;

/// <summary>One job's hold on all the workers.</summary>
internal sealed class Fleet(IReadOnlyList<IWorker> workers) : IAsyncDisposable
{
    public IReadOnlyList<IWorker> Workers => workers;

    /// <summary>Connects to every worker, or to none.</summary>
    /// <exception cref="WorkerException">A worker cannot be reached.</exception>
    public static async Task<Fleet> ConnectAsync(IEnumerable<Uri> addresses, CancellationToken cancellation)
    {
        var attempts = addresses.Select(address => GrpcWorker.ConnectAsync(address, cancellation)).ToArray();
        try
        {
            return new(await Task.WhenAll(attempts));
        }
        catch
        {
            foreach (var attempt in attempts.Where(attempt => attempt.IsCompletedSuccessfully))
                await (await attempt).DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var worker in workers)
            await worker.DisposeAsync();
    }
}
