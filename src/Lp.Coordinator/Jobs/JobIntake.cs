using Grpc.Core;
using Lp.Coordinator.Records;
using Lp.Coordinator.Storage;
using Lp.Coordinator.Uploads;
using Lp.Engine.Checkpoints;
using Lp.Protocol;
using Microsoft.Extensions.Logging;
using V1 = Lp.Protocol.V1;

namespace Lp.Coordinator.Jobs;

/// <summary>Turns an upload into a job: first its files, then its record. The job exists from the moment that it has the record.</summary>
internal sealed class JobIntake(
    CoordinatorSettings settings, IRecordStore store, JobCatalog catalog, DataFolder data, TimeProvider clock, ILogger<JobIntake> log)
{
    private const int LongestRequestId = 200;

    private int _uploading;

    /// <summary>Returns the id of the new job, or of the one that the same request has made before.</summary>
    public async Task<string> AcceptAsync(IAsyncStreamReader<V1.SubmitRequest> parts, CancellationToken cancellation)
    {
        var more = await parts.MoveNext(cancellation);
        var requestId = more && parts.Current.HasRequestId ? parts.Current.RequestId : null;
        if (requestId is { Length: 0 or > LongestRequestId })
            throw new InputException($"A request id has 1 to {LongestRequestId} characters.");

        var uploading = Interlocked.Increment(ref _uploading);
        try
        {
            // This refuses before the upload. The limit itself is kept when the record is added.
            var isRepeat = requestId is not null && await store.JobOfRequestAsync(requestId) is not null;
            if (uploading + (isRepeat ? 0 : (await store.UnfinishedAsync()).Count) > settings.MaxOpenJobs)
                throw QueueFull();

            using var upload = new Upload(settings);
            for (more = requestId is null ? more : await parts.MoveNext(cancellation); more; more = await parts.MoveNext(cancellation))
            {
                if (parts.Current.HasRequestId)
                    throw new InputException("The request id must be the upload's first part.");
                upload.Add(parts.Current);
            }

            var warnings = new ProgressLog(0, []);
            var earlier = upload.BaseJobId is { } baseId ? await catalog.RequireAsync(baseId) : null;
            var submission = await OwnThread.RunAsync(
                () => earlier is null ? upload.Read(warnings.Warned) : upload.Revise(earlier, data.FilesOf(earlier.Id), warnings));
            cancellation.ThrowIfCancellationRequested();
            return await StoreAsync(submission, warnings.After(0), requestId);
        }
        finally
        {
            Interlocked.Decrement(ref _uploading);
        }
    }

    private async Task<string> StoreAsync(Submission submission, V1.JobEvent[] warnings, string? requestId)
    {
        var id = Guid.NewGuid().ToString("N");
        var record = new JobRecord
        {
            Id = id,
            RequestId = requestId ?? id,
            Digest = await OwnThread.RunAsync(() => WriteFiles(id, submission, warnings)),
            FileName = Errors.Shorten(submission.Model.FileName),
            ModelName = Errors.Shorten(submission.Model.Name),
            SubmitTime = clock.GetUtcNow(),
            ReadTime = submission.Model.ReadTime,
            Trace = submission.Options.Trace == JournalLevel.None ? null : submission.Options.Trace,
            TraceParent = TraceSpan.CurrentHeader,
        };

        // If this fails the record may exist all the same, so the files stay pending, and are settled later.
        var holder = await store.AddAsync(id, record.RequestId, record.ToJson(), settings.MaxOpenJobs);
        await OwnThread.RunAsync(() => data.Settle(id, recorded: holder == id)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (holder == id)
        {
            log.Submitted(id, submission.Problem.Model.RowCount, submission.Problem.Model.ColumnCount);
            return id;
        }

        var earlier = await store.FindAsync(holder ?? throw QueueFull())
            ?? throw Errors.Status(StatusCode.Unavailable, "The request's earlier job was deleted just now. Submit again.");
        return earlier.Digest == record.Digest ? holder : throw Errors.Status(
            StatusCode.AlreadyExists, $"The request id '{requestId}' belongs to job {holder}, which has another problem or other options.");
    }

    private string WriteFiles(string id, Submission submission, V1.JobEvent[] warnings)
    {
        try
        {
            var files = data.Create(id);
            if (warnings.Length > 0)
                files.WriteEvents(0, warnings);
            if (submission.Start is { } start)
                files.WriteStart(content => CheckpointFormat.Write(content, start));
            return files.WriteProblem(submission.Problem, submission.Options);
        }
        catch (StorageException error)
        {
            log.StorageTrouble(error.Message);
            data.Settle(id, recorded: false);
            throw;
        }
    }

    private RpcException QueueFull() => Errors.Status(
        StatusCode.ResourceExhausted, $"The queue is full, at {settings.MaxOpenJobs} jobs. Submit again when one has finished.");
}
