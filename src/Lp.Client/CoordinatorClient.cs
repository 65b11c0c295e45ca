using System.Diagnostics.CodeAnalysis;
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
/// Calls ride out a restart of the coordinator, for as long as <see cref="ClientSettings.Patience"/>.
/// </remarks>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first, required parameter.")]
public sealed class CoordinatorClient : IDisposable
{
    private readonly GrpcChannel _channel;
    private readonly V1.JobService.JobServiceClient _jobs;
    private readonly PatientCalls _calls;

    /// <summary>Makes a client, which connects on its first call.</summary>
    /// <param name="address">The coordinator's address, such as <c>http://localhost:5100</c>.</param>
    /// <param name="settings">The token, the authorities to trust and the patience; null for the defaults, with no token.</param>
    /// <exception cref="InputException">The address, the token or the CA file cannot be used.</exception>
    public CoordinatorClient(Uri address, ClientSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(address);
        settings ??= new();
        _channel = Connections.Open(address, settings.LoadCredentials());
        _jobs = new(_channel.Traced());
        _calls = new(Connections.Display(address), settings);
    }

    /// <summary>Submits a problem, follows its job and returns the result.</summary>
    /// <remarks>
    /// Cancelling stops the job, whose result is still returned; during the upload it throws instead. The observer gets the journal, if
    /// the options ask for one, when the job has finished.
    /// </remarks>
    public Task<JobResult> SolveAsync(
        Problem problem, SolveOptions? options = null, ISolveObserver? observer = null, CancellationToken cancellation = default) =>
        new JobFollower(this, options, observer).FollowAsync(SubmitAsync(problem, options, null, cancellation), cancellation);

    /// <summary>Submits files, follows their job and returns the result.</summary>
    /// <inheritdoc cref="SolveAsync(Problem, SolveOptions, ISolveObserver, CancellationToken)" path="/remarks"/>
    public Task<JobResult> SolveAsync(
        ProblemFiles files, SolveOptions? options = null, ISolveObserver? observer = null, CancellationToken cancellation = default) =>
        new JobFollower(this, options, observer).FollowAsync(SubmitAsync(files, options, null, cancellation), cancellation);

    /// <summary>Submits a finished job with changes, follows the new job and returns its result.</summary>
    /// <inheritdoc cref="SolveAsync(Problem, SolveOptions, ISolveObserver, CancellationToken)" path="/remarks"/>
    public Task<JobResult> SolveAsync(
        ChangedJob job, SolveOptions? options = null, ISolveObserver? observer = null, CancellationToken cancellation = default) =>
        new JobFollower(this, options, observer).FollowAsync(SubmitAsync(job, options, null, cancellation), cancellation);

    /// <summary>Uploads a problem, and returns the id of its job once that is stored.</summary>
    public Task<string> SubmitAsync(
        Problem problem, SolveOptions? options = null, JobSettings? settings = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return UploadAsync(_ => problem.ToPieces(), options, settings, cancellation);
    }

    /// <summary>Uploads files, and returns the id of their job once the coordinator has read and stored them.</summary>
    public Task<string> SubmitAsync(
        ProblemFiles files, SolveOptions? options = null, JobSettings? settings = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(files);
        var located = files.Locate();
        return UploadAsync(outage => UploadParts.Of(located, () => outage.MayRepeat = false), options, settings, cancellation);
    }

    /// <summary>Uploads changes to a finished job, and returns the id of the new job once that is stored.</summary>
    public Task<string> SubmitAsync(
        ChangedJob job, SolveOptions? options = null, JobSettings? settings = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(job);
        return UploadAsync(_ => (job.Changes ?? new()).ToPieces(job.BaseJobId), options, settings, cancellation);
    }

    /// <summary>Reports a job's progress, past events first, until it has finished. Cancelling this leaves the job running.</summary>
    public Task WatchAsync(string jobId, ISolveObserver observer, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(observer);
        var download = new EventDownload(_jobs, jobId, observer);
        return _calls.RunAsync(outage => download.RunAsync(outage, cancellation), cancellation);
    }

    /// <summary>Waits for a job to finish, and fetches its result. Cancelling this leaves the job running.</summary>
    public Task<JobResult> GetResultAsync(string jobId, CancellationToken cancellation = default) =>
        _calls.RunAsync(outage => new ResultDownload(_jobs, jobId).RunAsync(outage, cancellation), cancellation);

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

    /// <summary>Says how a job stands, without waiting.</summary>
    public async Task<JobInfo> GetJobAsync(string jobId, CancellationToken cancellation = default) => JobInfo.FromWire(
        await CallAsync(call => _jobs.GetJobAsync(new() { JobId = jobId }, call), cancellation).ConfigureAwait(false));

    /// <summary>The jobs, newest first. Each page is fetched when it is reached.</summary>
    public async IAsyncEnumerable<JobInfo> ListJobsAsync([EnumeratorCancellation] CancellationToken cancellation = default)
    {
        var request = new V1.ListJobsRequest();
        do
        {
            var page = await CallAsync(call => _jobs.ListJobsAsync(request, call), cancellation).ConfigureAwait(false);
            foreach (var job in page.Jobs)
                yield return JobInfo.FromWire(job);
            request.PageToken = page.NextPageToken;
        }
        while (request.PageToken.Length > 0);
    }

    /// <summary>The algorithms that a job submitted now could use, with their options and the workers that have them.</summary>
    public async Task<AlgorithmList> ListAlgorithmsAsync(CancellationToken cancellation = default) =>
        (await CallAsync(call => _jobs.ListAlgorithmsAsync(new(), call), cancellation).ConfigureAwait(false)).FromWire();

    /// <summary>Asks a job to stop with its best point and bound, and does not wait for that. A finished job is left as it is.</summary>
    public Task CancelAsync(string jobId, CancellationToken cancellation = default) =>
        CallAsync(call => _jobs.CancelAsync(new() { JobId = jobId }, call), cancellation);

    /// <summary>Removes a finished job and its files from the coordinator.</summary>
    public Task DeleteAsync(string jobId, CancellationToken cancellation = default)
    {
        return _calls.RunAsync(RemoveAsync, cancellation);

        async Task<V1.DeleteResponse> RemoveAsync(PatientCalls.Outage outage)
        {
            try
            {
                return await _jobs.DeleteAsync(new() { JobId = jobId }, cancellationToken: cancellation).ConfigureAwait(false);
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

    private Task<T> CallAsync<T>(Func<CallOptions, AsyncUnaryCall<T>> start, CancellationToken cancellation) =>
        _calls.RunAsync(_ => start(new(cancellationToken: cancellation)).ResponseAsync, cancellation);

    private Task<string> UploadAsync(
        Func<PatientCalls.Outage, IEnumerable<V1.SubmitRequest>> parts,
        SolveOptions? options,
        JobSettings? settings,
        CancellationToken cancellation)
    {
        var upload = new JobUpload(_jobs, options, settings);
        return _calls.RunAsync(outage => upload.RunAsync(parts(outage), outage, cancellation), cancellation);
    }
}
