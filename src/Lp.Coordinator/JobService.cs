using Google.Protobuf;
using Grpc.Core;
using Lp.Coordinator.Jobs;
using Lp.Coordinator.Records;
using Lp.Coordinator.Silo;
using Lp.Coordinator.Storage;
using Lp.Protocol;
using Microsoft.Extensions.Hosting;
using V1 = Lp.Protocol.V1;

namespace Lp.Coordinator;

/// <summary>The calls of <c>jobs.proto</c>. Any coordinator of a cluster answers them for any job.</summary>
[BindServiceMethod(typeof(JobService), nameof(BindService))]
internal sealed class JobService(
    JobIntake intake,
    JobCatalog catalog,
    JobCalls calls,
    IRecordStore store,
    DataFolder data,
    Fleet fleet,
    IHostApplicationLifetime lifetime) : V1.JobService.JobServiceBase
{
    public static void BindService(ServiceBinderBase binder, V1.JobService.JobServiceBase service) =>
        V1.JobService.BindService(new StrictBinder(binder), service);

    public override Task<V1.SubmitResponse> Submit(IAsyncStreamReader<V1.SubmitRequest> requestStream, ServerCallContext context) =>
        ServeAsync(context, async stop =>
        {
            await context.WriteResponseHeadersAsync(new() { { Connections.JobHeader, "new" } });
            var id = await intake.AcceptAsync(requestStream, stop);
            await calls.WakeAsync(id);
            return new V1.SubmitResponse { JobId = id };
        });

    public override Task Watch(V1.WatchRequest request, IServerStreamWriter<V1.JobEvent> responseStream, ServerCallContext context) =>
        ServeAsync(context, async stop =>
        {
            if (request.AfterSequence < 0)
                throw Errors.Malformed("The field 'after_sequence' is negative.");
            var job = await FindAndSaySoAsync(request.JobId, context);
            await foreach (var item in calls.FollowAsync(job, request.AfterSequence, stop))
                await responseStream.WriteAsync(item, context.CancellationToken);
            return job;
        });

    public override Task GetResult(
        V1.GetResultRequest request, IServerStreamWriter<V1.ResultPart> responseStream, ServerCallContext context) =>
        ServeAsync(context, async stop =>
        {
            var job = await AwaitResultAsync(await FindAndSaySoAsync(request.JobId, context), stop);
            await using var file = await OwnThread.RunAsync(() => data.FilesOf(job.Id).OpenResult(job.Attempt));
            foreach (var part in StoredFormat.Result.Messages(file, V1.ResultPart.Parser))
            {
                stop.ThrowIfCancellationRequested();
                await responseStream.WriteAsync(part, context.CancellationToken);
            }

            return job;
        });

    public override Task GetJournal(
        V1.GetJournalRequest request, IServerStreamWriter<V1.JournalPart> responseStream, ServerCallContext context) =>
        ServeAsync(context, async stop =>
        {
            if (request.Offset < 0)
                throw Errors.Malformed("The field 'offset' is negative.");
            var job = await FindAndSaySoAsync(request.JobId, context);
            if (job.Trace is null)
                throw Errors.Status(StatusCode.FailedPrecondition, $"Job {job.Id} has no journal: it was submitted without a trace level.");

            // Until the job has finished, a new owner may cut the journal back.
            job = await AwaitResultAsync(job, stop);
            if (job.JournalLoss is { } loss)
                throw Errors.Status(StatusCode.DataLoss, $"Job {job.Id} has its result, but lost its journal. {loss}");

            var journal = data.FilesOf(job.Id).Journal;
            foreach (var chunk in journal.Chunks(await OwnThread.RunAsync(() => journal.ReadIndex(job.Attempt)), request.Offset))
            {
                stop.ThrowIfCancellationRequested();
                await responseStream.WriteAsync(new() { Data = UnsafeByteOperations.UnsafeWrap(chunk) }, context.CancellationToken);
            }

            return job;
        });

    public override Task<V1.CancelResponse> Cancel(V1.CancelRequest request, ServerCallContext context) => ServeAsync(context, async _ =>
    {
        var id = (await catalog.RequireAsync(request.JobId)).Id;
        if (await store.ChangeAsync(id, job => job with { CancelRequested = true }) is { IsFinished: false })
            await calls.CancelAsync(id);
        return new V1.CancelResponse();
    });

    public override Task<V1.Job> GetJob(V1.GetJobRequest request, ServerCallContext context) =>
        ServeAsync(context, async _ => (await catalog.RequireAsync(request.JobId)).ToWire());

    public override Task<V1.ListJobsResponse> ListJobs(V1.ListJobsRequest request, ServerCallContext context) =>
        ServeAsync(context, _ => catalog.ListAsync(request));

    public override Task<V1.DeleteResponse> Delete(V1.DeleteRequest request, ServerCallContext context) =>
        ServeAsync(context, async _ =>
        {
            await catalog.DeleteAsync(request.JobId);
            return new V1.DeleteResponse();
        });

    public override Task<V1.AlgorithmList> ListAlgorithms(V1.ListAlgorithmsRequest request, ServerCallContext context) =>
        ServeAsync(context, async stop => (await FleetPlugins.ListAsync(fleet, stop)).ToWire());

    private async Task<JobRecord> AwaitResultAsync(JobRecord job, CancellationToken stop)
    {
        job = await calls.AwaitFinishAsync(job, stop);
        return job.Error is { } code ? throw Errors.Status(code, job.Message ?? "") : job;
    }

    /// <summary>A stream may be silent for hours, so its headers tell the client at once that the job is there.</summary>
    private async Task<JobRecord> FindAndSaySoAsync(string id, ServerCallContext context)
    {
        var job = await catalog.RequireAsync(id);
        await context.WriteResponseHeadersAsync(new() { { Connections.JobHeader, job.Id } });
        return job;
    }

    /// <summary>Gives each failure its status, and ends a call that is still waiting when the coordinator stops.</summary>
    private async Task<T> ServeAsync<T>(ServerCallContext context, Func<CancellationToken, Task<T>> serve)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, lifetime.ApplicationStopping);
        try
        {
            return await serve(stop.Token);
        }
        catch (InputException error)
        {
            throw error.ToWire();
        }
        catch (StorageException error)
        {
            throw error.ToWire();
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            throw lifetime.ApplicationStopping.IsCancellationRequested
                ? Errors.Status(StatusCode.Unavailable, Errors.ShuttingDown)
                : Errors.Status(StatusCode.Cancelled, "The call was broken off.");
        }
    }
}
