namespace Lp.Client;

/// <summary>Sees a job through for a caller who does not know its id, and so could not stop it.</summary>
internal sealed class JobFollower(CoordinatorClient client, SolveOptions? options, ISolveObserver? observer)
{
    public async Task<JobResult> FollowAsync(Task<string> submission, CancellationToken cancellation)
    {
        var jobId = await submission.ConfigureAwait(false);
        var result = await AwaitResultAsync(jobId, cancellation).ConfigureAwait(false);

        // A cancelled job has a journal as it has a result.
        if (observer is not null && options is { Trace: not JournalLevel.None })
            await client.GetJournalAsync(jobId, observer, CancellationToken.None).ConfigureAwait(false);
        return result;
    }

    private async Task<JobResult> AwaitResultAsync(string jobId, CancellationToken cancellation)
    {
        try
        {
            if (observer is not null)
                await client.WatchAsync(jobId, observer, cancellation).ConfigureAwait(false);
            return await client.GetResultAsync(jobId, cancellation).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            await client.CancelAsync(jobId, CancellationToken.None).ConfigureAwait(false);
            return await client.GetResultAsync(jobId, CancellationToken.None).ConfigureAwait(false);
        }
        catch (Exception error) when (error is not (CoordinatorException or InputException))
        {
            // The observer has thrown.
            await client.CancelAsync(jobId, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
    }
}
