using System.Runtime.CompilerServices;
using Grpc.Core;
using Grpc.Net.Client;
using Lp.Plugins;
using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Client;

/// <summary>Solves problems on a coordinator. One client serves any number of jobs and threads.</summary>
/// <remarks>
/// Every method throws <see cref="InputException"/> when a file, model or option cannot be used, and
/// <see cref="CoordinatorException"/> when the coordinator is unreachable or refuses. A solve that fails is a result with that status.
/// Calls ride out a restart of the coordinator, for as long as <see cref="Patience"/>.
/// </remarks>
public sealed class CoordinatorClient : IDisposable
{
    private readonly string _name;
    private readonly GrpcChannel _channel;
    private readonly V1.JobService.JobServiceClient _jobs;
    private readonly PatientCalls _calls;

    /// <summary>Makes a client, which connects on its first call.</summary>
    /// <param name="address">The coordinator's address, such as <c>http://localhost:5100</c>.</param>
    /// <exception cref="InputException">The address is not of that form.</exception>
    public CoordinatorClient(Uri address)
        : this(address, new CoordinatorCredentials())
    {
    }

    /// <summary>Makes a client of a coordinator that takes a token, or whose certificate is from a private authority.</summary>
    /// <param name="address">The coordinator's address, such as <c>https://solver.example:5100</c>.</param>
    /// <param name="credentials">The token, and the authorities to trust.</param>
    /// <exception cref="InputException">The address, the token or the CA file cannot be used.</exception>
    public CoordinatorClient(Uri address, CoordinatorCredentials credentials)
    {
        ArgumentNullException.ThrowIfNull(address);
        ArgumentNullException.ThrowIfNull(credentials);
        _channel = Connections.Open(address, credentials.Load());
        _name = Connections.Display(address);
        _jobs = new(_channel.Traced());
        _calls = new(_name);
    }

    /// <summary>
    /// How long a call keeps trying while the coordinator is away: five minutes by default, and zero for no retry.
    /// Until the coordinator has answered this client once, it is three seconds at most.
    /// </summary>
    public TimeSpan Patience { get => _calls.Patience; init => _calls.Patience = value; }

    /// <summary>Is told, in a line fit to show, each time that a call begins to wait for the coordinator.</summary>
    public Action<string>? OnOutage { get => _calls.Warn; init => _calls.Warn = value; }

    /// <summary>Submits a problem, follows it and returns its result.</summary>
    /// <param name="problem">The model and its blocks or scenarios.</param>
    /// <param name="options">The choices of the solve; null for the defaults.</param>
    /// <param name="observer">Where to report progress. It gets the journal, if the options ask for one, when the job has finished.</param>
    /// <param name="cancellation">Stops the job, whose result is still returned. During the upload it throws instead.</param>
    public Task<JobResult> SolveAsync(
        Problem problem, SolveOptions? options = null, ISolveObserver? observer = null, CancellationToken cancellation = default) =>
        FollowAsync(SubmitAsync(problem, options, cancellation), options, observer, cancellation);

    /// <summary>Submits files, follows their job and returns its result.</summary>
    /// <param name="files">The model's files.</param>
    /// <param name="options">The choices of the solve; null for the defaults.</param>
    /// <param name="observer">Where to report progress. It gets the journal, if the options ask for one, when the job has finished.</param>
    /// <param name="cancellation">Stops the job, whose result is still returned. During the upload it throws instead.</param>
    public Task<JobResult> SolveFilesAsync(
        ProblemFiles files, SolveOptions? options = null, ISolveObserver? observer = null, CancellationToken cancellation = default) =>
        FollowAsync(SubmitFilesAsync(files, options, cancellation), options, observer, cancellation);

    /// <summary>Uploads a problem, and returns the id of its job once that is stored.</summary>
    public Task<string> SubmitAsync(Problem problem, SolveOptions? options = null, CancellationToken cancellation = default) =>
        SubmitOnceAsync(NewRequestId(), problem, options, cancellation);

    /// <summary>Uploads files, and returns the id of their job once the coordinator has read and stored them.</summary>
    public Task<string> SubmitFilesAsync(ProblemFiles files, SolveOptions? options = null, CancellationToken cancellation = default) =>
        SubmitFilesOnceAsync(NewRequestId(), files, options, cancellation);

    /// <summary>Submits a problem under a request id of 1 to 200 characters. Repeated from any process, it returns the same job.</summary>
    public Task<string> SubmitOnceAsync(string requestId, Problem problem, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return _calls.RunAsync(outage => UploadAsync(requestId, problem.ToPieces(), options, outage, cancellation), cancellation);
    }

    /// <summary>Submits files under a request id of 1 to 200 characters. Repeated from any process, it returns the same job.</summary>
    public Task<string> SubmitFilesOnceAsync(
        string requestId, ProblemFiles files, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(files);
        var located = files.Locate();
        return _calls.RunAsync(
            outage => UploadAsync(requestId, UploadParts.Of(located, () => outage.MayRepeat = false), options, outage, cancellation),
            cancellation);
    }

    /// <summary>Submits a finished job with changes, follows the new job and returns its result.</summary>
    /// <param name="jobId">The finished job, whose basis, columns or cuts are reused where they still hold.</param>
    /// <param name="changes">The changes; null for none.</param>
    /// <param name="options">The choices of the new solve; null for the defaults, not the old job's.</param>
    /// <param name="observer">Where to report progress, and what is reused.</param>
    /// <param name="cancellation">Stops the job, whose result is still returned. During the upload it throws instead.</param>
    public Task<JobResult> SolveChangedAsync(
        string jobId, ModelChanges? changes, SolveOptions? options = null, ISolveObserver? observer = null,
        CancellationToken cancellation = default) =>
        FollowAsync(SubmitChangedAsync(jobId, changes, options, null, cancellation), options, observer, cancellation);

    /// <summary>
    /// Submits a finished job with changes, if any, and returns the id of the new job, which no longer needs the old one.
    /// Repeated with the same <paramref name="requestId"/> while both are kept, it returns the same job.
    /// </summary>
    public Task<string> SubmitChangedAsync(
        string jobId, ModelChanges? changes, SolveOptions? options = null, string? requestId = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(jobId);
        var (id, parts) = (requestId ?? NewRequestId(), (changes ?? new()).ToPieces(jobId));
        return _calls.RunAsync(outage => UploadAsync(id, parts, options, outage, cancellation), cancellation);
    }

    /// <summary>Says how a job stands, without waiting.</summary>
    public async Task<JobInfo> GetJobAsync(string jobId, CancellationToken cancellation = default) => JobInfo.FromWire(await _calls
        .RunAsync(_ => _jobs.GetJobAsync(new() { JobId = jobId }, cancellationToken: cancellation).ResponseAsync, cancellation)
        .ConfigureAwait(false));

    /// <summary>The algorithms that a job submitted now could use, with their options and the workers that have them.</summary>
    public async Task<AlgorithmList> ListAlgorithmsAsync(CancellationToken cancellation = default) => (await _calls
        .RunAsync(_ => _jobs.ListAlgorithmsAsync(new(), cancellationToken: cancellation).ResponseAsync, cancellation)
        .ConfigureAwait(false)).FromWire();

    /// <summary>The jobs, newest first. Each page is fetched when it is reached.</summary>
    public async IAsyncEnumerable<JobInfo> ListJobsAsync([EnumeratorCancellation] CancellationToken cancellation = default)
    {
        var request = new V1.ListJobsRequest();
        do
        {
            var page = await _calls.RunAsync(_ => _jobs.ListJobsAsync(request, cancellationToken: cancellation).ResponseAsync, cancellation)
                .ConfigureAwait(false);
            foreach (var job in page.Jobs)
                yield return JobInfo.FromWire(job);
            request.PageToken = page.NextPageToken;
        }
        while (request.PageToken.Length > 0);
    }

    /// <summary>Reports a job's progress, past events first, until it has finished. Cancelling this leaves the job running.</summary>
    public Task WatchAsync(string jobId, ISolveObserver observer, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(observer);
        var seen = 0L;
        return _calls.RunAsync(FollowEventsAsync, cancellation);

        async Task<long> FollowEventsAsync(PatientCalls.Outage outage)
        {
            using var call = _jobs.Watch(new() { JobId = jobId, AfterSequence = seen }, cancellationToken: cancellation);
            await outage.EndOnAsync(call.ResponseHeadersAsync).ConfigureAwait(false);
            while (await call.ResponseStream.MoveNext(cancellation).ConfigureAwait(false))
            {
                seen = call.ResponseStream.Current.Sequence;
                call.ResponseStream.Current.Tell(observer);
            }

            return seen;
        }
    }

    /// <summary>Waits for a job to finish, and fetches its result. Cancelling this leaves the job running.</summary>
    public async Task<JobResult> GetResultAsync(string jobId, CancellationToken cancellation = default)
    {
        var whole = await _calls.RunAsync(outage => DownloadAsync(jobId, outage, cancellation), cancellation).ConfigureAwait(false);
        try
        {
            var (result, model) = whole.FromWire();
            return new()
            {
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
            throw new CoordinatorException(StatusCode.Internal, $"Coordinator {_name} sent a malformed result: {error.Message}", error);
        }
    }

    /// <summary>
    /// Waits for a job that was submitted with <see cref="SolveOptions.Trace"/> to finish, and hands its whole journal to
    /// <see cref="ISolveObserver.Traced"/>. Cancelling this leaves the job running.
    /// </summary>
    public Task GetJournalAsync(string jobId, ISolveObserver observer, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(observer);
        var download = new JournalDownload(_jobs, jobId, observer);
        return _calls.RunAsync(outage => download.RunAsync(outage, cancellation), cancellation);
    }

    /// <summary>Asks a job to stop with its best point and bound, and does not wait for that. A finished job is left as it is.</summary>
    public Task CancelAsync(string jobId, CancellationToken cancellation = default) =>
        _calls.RunAsync(_ => _jobs.CancelAsync(new() { JobId = jobId }, cancellationToken: cancellation).ResponseAsync, cancellation);

    /// <summary>Removes a finished job and its files from the coordinator.</summary>
    public Task DeleteAsync(string jobId, CancellationToken cancellation = default)
    {
        return _calls.RunAsync(RemoveAsync, cancellation);

        async Task<V1.DeleteJobResponse> RemoveAsync(PatientCalls.Outage outage)
        {
            try
            {
                return await _jobs.DeleteJobAsync(new() { JobId = jobId }, cancellationToken: cancellation).ConfigureAwait(false);
            }
            catch (RpcException error) when (error.StatusCode == StatusCode.NotFound && outage.IsRetry)
            {
                // The try whose answer was lost has removed it.
                return new();
            }
        }
    }

    /// <summary>Closes the connection. Jobs go on.</summary>
    public void Dispose() => _channel.Dispose();

    private static string NewRequestId() => Guid.NewGuid().ToString("N");

    private async Task<JobResult> FollowAsync(
        Task<string> submission, SolveOptions? options, ISolveObserver? observer, CancellationToken cancellation)
    {
        var jobId = await submission.ConfigureAwait(false);
        var result = await AwaitResultAsync(jobId, observer, cancellation).ConfigureAwait(false);

        // A cancelled job has a journal as it has a result.
        if (observer is not null && options is { Trace: not JournalLevel.None })
            await GetJournalAsync(jobId, observer, CancellationToken.None).ConfigureAwait(false);
        return result;
    }

    private async Task<JobResult> AwaitResultAsync(string jobId, ISolveObserver? observer, CancellationToken cancellation)
    {
        try
        {
            if (observer is not null)
                await WatchAsync(jobId, observer, cancellation).ConfigureAwait(false);
            return await GetResultAsync(jobId, cancellation).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            await CancelAsync(jobId, CancellationToken.None).ConfigureAwait(false);
            return await GetResultAsync(jobId, CancellationToken.None).ConfigureAwait(false);
        }
        catch (Exception error) when (error is not (CoordinatorException or InputException))
        {
            // The observer has thrown. The caller never learns the job's id, so nobody else could stop it.
            await CancelAsync(jobId, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
    }

    private async Task<V1.ResultPart> DownloadAsync(string jobId, PatientCalls.Outage outage, CancellationToken cancellation)
    {
        using var call = _jobs.GetResult(new() { JobId = jobId }, cancellationToken: cancellation);
        await outage.EndOnAsync(call.ResponseHeadersAsync).ConfigureAwait(false);
        var whole = new V1.ResultPart();
        while (await call.ResponseStream.MoveNext(cancellation).ConfigureAwait(false))
            whole.MergeFrom(call.ResponseStream.Current);
        return whole;
    }

    private async Task<string> UploadAsync(
        string requestId, IEnumerable<V1.SubmitRequest> parts, SolveOptions? options, PatientCalls.Outage outage, CancellationToken cancellation)
    {
        using var call = _jobs.Submit(cancellationToken: cancellation);
        _ = outage.NoteAsync(call.ResponseHeadersAsync);
        foreach (var part in parts.Prepend(new() { RequestId = requestId }).Append(new() { Options = (options ?? new()).ToWire() }))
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
