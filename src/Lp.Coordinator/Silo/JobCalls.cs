using System.Runtime.CompilerServices;
using Lp.Coordinator.Jobs;
using Lp.Coordinator.Records;
using Lp.Coordinator.Storage;
using V1 = Lp.Protocol.V1;

namespace Lp.Coordinator.Silo;

/// <summary>
/// Reaches a job's owner, on whichever coordinator that is. A call that fails means only that the job is between owners: its record
/// says how it stands.
/// </summary>
internal sealed class JobCalls(IGrainFactory grains, JobCatalog catalog, DataFolder data)
{
    /// <summary>The longest that anybody waits for a call that is only a nudge. The call itself goes on.</summary>
    private static readonly TimeSpan NudgeTime = TimeSpan.FromMilliseconds(500);

    /// <summary>Lets quick rounds gather into one answer.</summary>
    private static readonly TimeSpan PollPause = TimeSpan.FromMilliseconds(20);

    private static readonly TimeSpan FailurePause = TimeSpan.FromMilliseconds(250);

    public Task WakeAsync(string id) => NudgeAsync(id, grain => grain.WakeAsync());

    public Task CancelAsync(string id) => NudgeAsync(id, grain => grain.CancelAsync());

    /// <summary>The job's events after a sequence number, until it has finished.</summary>
    public async IAsyncEnumerable<V1.JobEvent> FollowAsync(
        JobRecord job, long after, [EnumeratorCancellation] CancellationToken cancellation)
    {
        for (; !job.IsFinished; job = await catalog.RequireAsync(job.Id))
        {
            foreach (var item in await PollAsync(job.Id, after, cancellation))
            {
                after = item.Sequence;
                yield return item;
            }
        }

        var stored = await OwnThread.RunAsync(() => data.FilesOf(job.Id).ReadEvents(job.Attempt));
        foreach (var item in stored.Where(item => item.Sequence > after))
            yield return item;
    }

    /// <summary>The job's record, once it has finished.</summary>
    public async Task<JobRecord> AwaitFinishAsync(JobRecord job, CancellationToken cancellation)
    {
        for (; !job.IsFinished; job = await catalog.RequireAsync(job.Id))
            await PollAsync(job.Id, long.MaxValue, cancellation);
        return job;
    }

    private async Task NudgeAsync(string id, Func<IJobGrain, Task> call)
    {
        async Task CallAsync() => await call(grains.GetGrain<IJobGrain>(id));
        await CallAsync().WaitAsync(NudgeTime).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task<IEnumerable<V1.JobEvent>> PollAsync(string id, long after, CancellationToken cancellation)
    {
        var pause = Task.Delay(PollPause, cancellation);
        try
        {
            var events = await grains.GetGrain<IJobGrain>(id).PollAsync(after).WaitAsync(cancellation);
            await pause;
            return events.Select(bytes => V1.JobEvent.Parser.ParseFrom(bytes));
        }
        catch (Exception error) when (error is OrleansException or IOException or TimeoutException or OperationCanceledException)
        {
            await Task.Delay(FailurePause, cancellation);
            return [];
        }
    }
}
