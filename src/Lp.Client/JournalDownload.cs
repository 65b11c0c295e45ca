using System.Buffers;
using V1 = Lp.Protocol.V1;

namespace Lp.Client;

/// <summary>
/// Hands a job's journal to an observer in whole lines. Run again after a break, it goes on at the byte where it stopped.
/// </summary>
internal sealed class JournalDownload(V1.JobService.JobServiceClient jobs, string jobId, ISolveObserver observer)
{
    private readonly ArrayBufferWriter<byte> _begun = new();
    private long _received;

    public async Task<long> RunAsync(PatientCalls.Outage outage, CancellationToken cancellation)
    {
        using var call = jobs.GetJournal(new() { JobId = jobId, Offset = _received }, cancellationToken: cancellation);
        await outage.EndOnAsync(call.ResponseHeadersAsync).ConfigureAwait(false);
        while (await call.ResponseStream.MoveNext(cancellation).ConfigureAwait(false))
            Take(call.ResponseStream.Current.Data.Span);
        return _received;
    }

    private void Take(ReadOnlySpan<byte> data)
    {
        _received += data.Length;
        var whole = data.LastIndexOf((byte)'\n') + 1;
        if (whole > 0)
        {
            _begun.Write(data[..whole]);
            observer.Traced(_begun.WrittenSpan);
            _begun.ResetWrittenCount();
        }

        _begun.Write(data[whole..]);
    }
}
