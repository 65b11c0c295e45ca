using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Client;

/// <summary>Sends one submission. It always has a request id, so that running it again after a break makes no second job.</summary>
internal sealed class JobUpload(V1.JobService.JobServiceClient jobs, SolveOptions? options, JobSettings? settings)
{
    private readonly V1.SubmitRequest _first = new() { RequestId = settings?.RequestId ?? Guid.NewGuid().ToString("N") };

    /// <summary>Returns the job's id.</summary>
    public async Task<string> RunAsync(IEnumerable<V1.SubmitRequest> parts, PatientCalls.Outage outage, CancellationToken cancellation)
    {
        var last = new V1.SubmitRequest { Options = (options ?? new()).ToWire() };
        using var call = jobs.Submit(cancellationToken: cancellation);
        _ = outage.NoteAsync(call.ResponseHeadersAsync);
        foreach (var part in parts.Prepend(_first).Append(last))
        {
            // When a write fails the call is over, and its response has the reason.
            var write = call.RequestStream.WriteAsync(part, CancellationToken.None);
            await write.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!write.IsCompletedSuccessfully)
            {
                await call.ResponseAsync.ConfigureAwait(false);
                await write.ConfigureAwait(false);
            }
        }

        await call.RequestStream.CompleteAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return (await call.ResponseAsync.ConfigureAwait(false)).JobId;
    }
}
