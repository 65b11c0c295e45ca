using Grpc.Core;
using Lp.Protocol;
using Lp.Workers;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using V1 = Lp.Protocol.V1;

namespace Lp.Worker;

/// <summary>Gives each stream a job on the runtime, for as long as the stream lasts.</summary>
internal sealed class WorkerService(Func<IWorker> openJob, IHostApplicationLifetime lifetime, ILogger<WorkerService> log)
    : V1.WorkerService.WorkerServiceBase
{
    public override async Task Attach(
        IAsyncStreamReader<V1.Frame> requestStream, IServerStreamWriter<V1.Frame> responseStream, ServerCallContext context)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, lifetime.ApplicationStopping);
        await using var job = openJob();
        await using var calls = new RunningCalls(job, new FrameWriter(responseStream), log);
        try
        {
            while (await requestStream.MoveNext(ended.Token))
                calls.Receive(requestStream.Current);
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
    }
}
