using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Client;

/// <summary>Hands a job's events to an observer. Run again after a break, it goes on after the last one.</summary>
internal sealed class EventDownload(V1.JobService.JobServiceClient jobs, string jobId, ISolveObserver observer)
{
    private long _seen;

    public async Task<long> RunAsync(PatientCalls.Outage outage, CancellationToken cancellation)
    {
        using var call = jobs.Watch(new() { JobId = jobId, AfterSequence = _seen }, cancellationToken: cancellation);
        await outage.EndOnAsync(call.ResponseHeadersAsync).ConfigureAwait(false);
        while (await call.ResponseStream.MoveNext(cancellation).ConfigureAwait(false))
        {
            _seen = call.ResponseStream.Current.Sequence;
            call.ResponseStream.Current.Tell(observer);
        }

        return _seen;
    }
}
