using Grpc.Core;
using Lp.Coordinator.Jobs;
using Lp.Coordinator.Uploads;
using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Coordinator;

/// <summary>The calls of <c>jobs.proto</c>.</summary>
[BindServiceMethod(typeof(JobService), nameof(BindService))]
internal sealed class JobService(CoordinatorSettings settings, JobStore store, JobRunner runner) : V1.JobService.JobServiceBase
{
    public static void BindService(ServiceBinderBase binder, V1.JobService.JobServiceBase service) =>
        V1.JobService.BindService(new StrictBinder(binder), service);

    public override async Task<V1.SubmitResponse> Submit(IAsyncStreamReader<V1.SubmitRequest> requestStream, ServerCallContext context)
    {
        var job = store.TryOpen() ?? throw Errors.Status(
            StatusCode.ResourceExhausted, $"The queue is full, at {settings.MaxOpenJobs} jobs. Submit again when one has finished.");
        try
        {
            using var upload = new Upload(settings.MaxUploadBytes);
            await foreach (var part in requestStream.ReadAllAsync(context.CancellationToken))
                upload.Add(part);

            // Parsing can take minutes, so it gets a thread of its own.
            var submission = await Task.Factory.StartNew(
                () => upload.Read(job.Progress.Warned), context.CancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            context.CancellationToken.ThrowIfCancellationRequested();
            runner.Start(job, submission);
            return new() { JobId = job.Id };
        }
        catch (Exception error)
        {
            store.Discard(job);
            if (error is InputException input)
                throw input.ToWire();
            if (error is IOException or OperationCanceledException)
                throw Errors.Status(StatusCode.Cancelled, "The upload was broken off.");
            throw;
        }
    }

    public override async Task Watch(V1.WatchRequest request, IServerStreamWriter<V1.JobEvent> responseStream, ServerCallContext context)
    {
        await foreach (var item in Find(request.JobId).Progress.FollowAsync(context.CancellationToken))
            await responseStream.WriteAsync(item, context.CancellationToken);
    }

    public override async Task GetResult(
        V1.GetResultRequest request, IServerStreamWriter<V1.ResultPart> responseStream, ServerCallContext context)
    {
        var (result, model) = await Find(request.JobId).Outcome.WaitAsync(context.CancellationToken);
        foreach (var part in result.ToPieces(model))
            await responseStream.WriteAsync(part, context.CancellationToken);
    }

    public override Task<V1.CancelResponse> Cancel(V1.CancelRequest request, ServerCallContext context)
    {
        Find(request.JobId).Cancel();
        return Task.FromResult(new V1.CancelResponse());
    }

    private Job Find(string id) => id.Length == 0
        ? throw Errors.Malformed("The field 'job_id' is missing.")
        : store.Find(id)
            ?? throw Errors.Status(StatusCode.NotFound, $"There is no job '{id}'. It may have expired, or the coordinator restarted.");
}
