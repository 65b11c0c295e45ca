using Google.Protobuf;
using Lp.Coordinator.Jobs;
using Lp.Coordinator.Storage;
using Orleans.Concurrency;
using Orleans.Placement;

namespace Lp.Coordinator.Silo;

/// <summary>
/// Holds a job's attempt for as long as it is active. It does no work itself, and keeps no state: the record is changed by
/// compare-and-swap, since in a failing cluster Orleans may briefly have two activations.
/// </summary>
[GrainType("lp.job")]
[Reentrant]
[PreferLocalPlacement]
internal sealed class JobGrain(JobRunner runner) : Grain, IJobGrain
{
    private static readonly TimeSpan LongestPoll = TimeSpan.FromSeconds(5);

    private Task<Attempt?>? _attempt;

    public Task WakeAsync() => AttemptAsync();

    public async Task CancelAsync() => (await AttemptAsync())?.Cancel();

    public async Task<byte[][]> PollAsync(long after)
    {
        var events = await AttemptAsync() is { } attempt ? await attempt.Progress.NextAsync(after, LongestPoll) : [];
        return Array.ConvertAll(events, item => item.ToByteArray());
    }

    public override async Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        if (_attempt is { IsCompletedSuccessfully: true } && await _attempt is { } attempt)
        {
            attempt.Abandon();
            await attempt.Ended.WaitAsync(cancellationToken);
        }
    }

    private Task<Attempt?> AttemptAsync() => _attempt is { IsFaulted: false } ? _attempt : _attempt = StartAsync();

    private async Task<Attempt?> StartAsync()
    {
        try
        {
            var id = this.GetPrimaryKeyString();
            var attempt = await Task.Run(() => runner.StartAsync(id));
            DelayDeactivation(TimeSpan.FromDays(3650));
            _ = LeaveAfterAsync(attempt?.Ended ?? Task.CompletedTask);
            return attempt;
        }
        catch (StorageException error)
        {
            // Only the framework's exceptions can travel between silos.
            throw new IOException(error.Message);
        }
    }

    private async Task LeaveAfterAsync(Task ended)
    {
        await ended;
        DeactivateOnIdle();
    }
}
