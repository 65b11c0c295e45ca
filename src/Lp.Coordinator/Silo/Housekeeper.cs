using Lp.Coordinator.Jobs;
using Lp.Coordinator.Records;
using Lp.Coordinator.Storage;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Lp.Coordinator.Silo;

/// <summary>
/// Calls every unfinished job, oldest first, so that Orleans gives a new owner to one that has none; and applies retention.
/// Every coordinator does so, which needs no leader. Orleans's reminders would do the first, but only once a minute.
/// </summary>
internal sealed class Housekeeper(IRecordStore store, JobCalls calls, JobCatalog catalog, JobRunner runner, ILogger<Housekeeper> log)
    : BackgroundService
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(1);

    /// <summary>Gives the attempts, which the shutdown has abandoned, the time to save a checkpoint.</summary>
    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        await runner.DrainAsync().WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Period);
        using var stopping = stoppingToken.Register(timer.Dispose);
        string? told = null;
        do
        {
            var trouble = await TendAsync(stoppingToken);
            if (trouble is not null && trouble != told)
                log.StorageTrouble(trouble);
            else if (trouble is null && told is not null)
                log.StorageRecovered();
            told = trouble;
        }
        while (await timer.WaitForNextTickAsync(CancellationToken.None));
    }

    private async Task<string?> TendAsync(CancellationToken stopping)
    {
        try
        {
            foreach (var id in (await store.UnfinishedAsync()).TakeWhile(_ => !stopping.IsCancellationRequested))
                await calls.WakeAsync(id);
            await catalog.SweepAsync();
            return null;
        }
        catch (StorageException error)
        {
            return error.Message;
        }
    }
}
