using System.Globalization;
using Grpc.Core;
using Lp.Coordinator.Records;
using Lp.Coordinator.Storage;
using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Coordinator.Jobs;

/// <summary>Finds, lists and removes stored jobs. None of this needs a job's owner.</summary>
internal sealed class JobCatalog(CoordinatorSettings settings, IRecordStore store, DataFolder data, TimeProvider clock)
{
    private const int UsualPage = 100;
    private const int LargestPage = 500;

    /// <summary>A page may pass this by one job, and so stays far below gRPC's limit for a message.</summary>
    private const int PageBytes = 1 << 20;

    /// <exception cref="RpcException">There is no such job.</exception>
    public async Task<JobRecord> RequireAsync(string id) => id.Length == 0
        ? throw Errors.Malformed("The field 'job_id' is missing.")
        : (DataFolder.IsJobId(id) ? await store.FindAsync(id) : null)
            ?? throw Errors.Status(StatusCode.NotFound, $"There is no job '{id}'. It may have expired, or been deleted.");

    public async Task<V1.ListJobsResponse> ListAsync(V1.ListJobsRequest request)
    {
        var before = long.MaxValue;
        if (request.PageSize < 0)
            throw Errors.Malformed("The field 'page_size' is negative.");
        if (request.PageToken.Length > 0 && !long.TryParse(request.PageToken, NumberStyles.None, CultureInfo.InvariantCulture, out before))
            throw Errors.Malformed("The field 'page_token' is not from an earlier page.");

        var size = request.PageSize == 0 ? UsualPage : Math.Min(request.PageSize, LargestPage);
        var (page, bytes) = (new V1.ListJobsResponse(), 0);
        foreach (var (number, id, text) in await store.PageAsync(before, size + 1))
        {
            if (page.Jobs.Count == size || bytes > PageBytes)
            {
                page.NextPageToken = before.ToString(CultureInfo.InvariantCulture);
                break;
            }

            page.Jobs.Add(Describe(id, text));
            (before, bytes) = (number, bytes + page.Jobs[^1].CalculateSize());
        }

        return page;
    }

    public async Task DeleteAsync(string id)
    {
        try
        {
            if (!(await RequireAsync(id)).IsFinished)
                throw Errors.Status(StatusCode.FailedPrecondition, $"Job {id} has not finished. Cancel it first.");
        }
        catch (StorageException error) when (error.Code == StatusCode.DataLoss)
        {
            // Deleting is the only way to be rid of a damaged record.
        }

        await RemoveAsync(id);
    }

    /// <summary>Removes the jobs whose retention is over, and the files of submissions that a crash cut short.</summary>
    /// <exception cref="StorageException">One of them cannot be removed. The others have been.</exception>
    public async Task SweepAsync()
    {
        var now = clock.GetUtcNow();
        var finishedBy = settings.Retention < now - DateTimeOffset.UnixEpoch ? now - settings.Retention : DateTimeOffset.UnixEpoch;
        var steps = new List<Task>();
        foreach (var id in await store.ExpiredAsync(finishedBy, settings.MaxFinishedJobs))
            await TryAsync(RemoveAsync(id));
        foreach (var id in data.Abandoned(now))
            await TryAsync(SettleAsync(id));
        await Task.WhenAll(steps);

        async Task TryAsync(Task step)
        {
            steps.Add(step);
            await step.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // One record that cannot be read must not hide the others.
    private static V1.Job Describe(string id, string text)
    {
        try
        {
            return JobRecord.Parse(text).ToWire();
        }
        catch (StorageException error)
        {
            return new() { JobId = id, Message = error.Message };
        }
    }

    private async Task SettleAsync(string id)
    {
        var recorded = await store.ReadAsync(id) is not null;
        await OwnThread.RunAsync(() => data.Settle(id, recorded));
    }

    // The files go first: on a full disk, that makes the room in which the record can go.
    private async Task RemoveAsync(string id)
    {
        await OwnThread.RunAsync(data.FilesOf(id).Delete);
        await store.DeleteAsync(id);
    }
}
