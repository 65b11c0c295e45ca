using Grpc.Core;
using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Client;

/// <summary>Fetches a job's result. Run again after a break, it starts over.</summary>
internal sealed class ResultDownload(V1.JobService.JobServiceClient jobs, string jobId)
{
    public async Task<JobResult> RunAsync(PatientCalls.Outage outage, CancellationToken cancellation)
    {
        using var call = jobs.GetResult(new() { JobId = jobId }, cancellationToken: cancellation);
        await outage.EndOnAsync(call.ResponseHeadersAsync).ConfigureAwait(false);
        var whole = new V1.ResultPart();
        while (await call.ResponseStream.MoveNext(cancellation).ConfigureAwait(false))
            whole.MergeFrom(call.ResponseStream.Current);
        return Read(whole);
    }

    private JobResult Read(V1.ResultPart whole)
    {
        try
        {
            var (result, model) = whole.FromWire();
            return new()
            {
                JobId = jobId,
                Result = result,
                ModelName = model.Name,
                FileName = model.FileName,
                ColumnNames = [.. model.ColumnNames],
                RowNames = [.. model.RowNames],
                ReadTime = model.ReadTime,
            };
        }
        catch (ArgumentException error)
        {
            throw Errors.Status(StatusCode.Internal, $"Its result is malformed, or too new for this client. {error.Message}");
        }
    }
}
