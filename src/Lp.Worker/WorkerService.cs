using Grpc.Core;
using Lp.Protocol;
using Lp.Workers;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using V1 = Lp.Protocol.V1;

namespace Lp.Worker;

/// <summary>Gives each stream a job on the runtime, for as long as the stream lasts.</summary>
internal sealed class WorkerService(
    Func<IWorker> openJob, IsolationRelay isolation, IHostApplicationLifetime lifetime, ILogger<WorkerService> log,
    WorkerMeters? meters = null)
    : V1.WorkerService.WorkerServiceBase
{
    public override async Task Attach(
        IAsyncStreamReader<V1.Frame> requestStream, IServerStreamWriter<V1.Frame> responseStream, ServerCallContext context)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, lifetime.ApplicationStopping);
        meters?.Attached();
        try
        {
            if (context.RequestHeaders.Get(WorkerConnection.IsolatedHeader) is null)
                await ServeAsync(requestStream, responseStream, ended.Token);
            else
                await isolation.RunAsync(requestStream, responseStream, ended.Token);
        }
        catch (Exception error) when (error is ArgumentException or Google.Protobuf.InvalidProtocolBufferException)
        {
            throw Errors.Malformed($"Malformed request: {error.Message}");
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            // Unless the worker is stopping, the caller has gone, which is the usual end of a job.
            if (lifetime.ApplicationStopping.IsCancellationRequested)
                throw Errors.Status(StatusCode.Unavailable, Errors.ShuttingDown);
        }
        finally
        {
            meters?.Detached();
        }
    }

    private async Task ServeAsync(IAsyncStreamReader<V1.Frame> requests, IServerStreamWriter<V1.Frame> replies, CancellationToken ended)
    {
        await using var job = openJob();
        await using var calls = new RunningCalls(job, new FrameWriter(replies), log);
        while (await requests.MoveNext(ended))
            calls.Receive(requests.Current);
    }
}
