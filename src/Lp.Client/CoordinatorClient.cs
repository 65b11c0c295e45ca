using Grpc.Core;
using Grpc.Net.Client;
using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Client;

/// <summary>Solves problems on a coordinator. One client serves any number of jobs and threads.</summary>
/// <remarks>
/// Every method throws <see cref="InputException"/> when a file, model or option cannot be used, and
/// <see cref="CoordinatorException"/> when the coordinator is unreachable or refuses. A solve that fails is a result with that status.
/// </remarks>
public sealed class CoordinatorClient : IDisposable
{
    private readonly string _name;
    private readonly GrpcChannel _channel;
    private readonly V1.JobService.JobServiceClient _jobs;

    /// <summary>Makes a client, which connects on its first call.</summary>
    /// <param name="address">The coordinator's address, such as <c>http://localhost:5100</c>.</param>
    /// <exception cref="InputException">The address is not of that form.</exception>
    public CoordinatorClient(Uri address)
    {
        ArgumentNullException.ThrowIfNull(address);
        _channel = Connections.Open(address);
        _name = Connections.Display(address);
        _jobs = new(_channel);
    }

    /// <summary>Submits a problem, follows it and returns its result.</summary>
    /// <param name="problem">The model and its blocks or scenarios.</param>
    /// <param name="options">The choices of the solve; null for the defaults.</param>
    /// <param name="observer">Where to report progress.</param>
    /// <param name="cancellation">Stops the job, whose result is still returned. During the upload it throws instead.</param>
    public Task<JobResult> SolveAsync(
        Problem problem, SolveOptions? options = null, ISolveObserver? observer = null, CancellationToken cancellation = default) =>
        FollowAsync(SubmitAsync(problem, options, cancellation), observer, cancellation);

    /// <summary>Submits files, follows their job and returns its result.</summary>
    /// <param name="files">The model's files.</param>
    /// <param name="options">The choices of the solve; null for the defaults.</param>
    /// <param name="observer">Where to report progress.</param>
    /// <param name="cancellation">Stops the job, whose result is still returned. During the upload it throws instead.</param>
    public Task<JobResult> SolveFilesAsync(
        ProblemFiles files, SolveOptions? options = null, ISolveObserver? observer = null, CancellationToken cancellation = default) =>
        FollowAsync(SubmitFilesAsync(files, options, cancellation), observer, cancellation);

    /// <summary>Uploads a problem, and returns the id of its job.</summary>
    public Task<string> SubmitAsync(Problem problem, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return UploadAsync(UploadParts.Of(problem), options, cancellation);
    }

    /// <summary>Uploads files, and returns the id of their job once the coordinator has read them.</summary>
    public Task<string> SubmitFilesAsync(ProblemFiles files, SolveOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(files);
        return UploadAsync(UploadParts.Of(files.Locate()), options, cancellation);
    }

    /// <summary>Reports a job's progress, past events first, until it has finished. Cancelling this leaves the job running.</summary>
    public async Task WatchAsync(string jobId, ISolveObserver observer, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(observer);
        using var call = _jobs.Watch(new() { JobId = jobId }, cancellationToken: cancellation);
        while (await GuardAsync(call.ResponseStream.MoveNext(cancellation), cancellation).ConfigureAwait(false))
            call.ResponseStream.Current.Tell(observer);
    }

    /// <summary>Waits for a job to finish, and fetches its result. Cancelling this leaves the job running.</summary>
    public async Task<JobResult> GetResultAsync(string jobId, CancellationToken cancellation = default)
    {
        using var call = _jobs.GetResult(new() { JobId = jobId }, cancellationToken: cancellation);
        var whole = new V1.ResultPart();
        while (await GuardAsync(call.ResponseStream.MoveNext(cancellation), cancellation).ConfigureAwait(false))
            whole.MergeFrom(call.ResponseStream.Current);

        try
        {
            var (result, model) = whole.FromWire();
            return new()
            {
                Result = result,
                ModelName = model.Name,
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

    /// <summary>Asks a job to stop with its best point and bound, and does not wait for that. A finished job is left as it is.</summary>
    public async Task CancelAsync(string jobId, CancellationToken cancellation = default)
    {
        using var call = _jobs.CancelAsync(new() { JobId = jobId }, cancellationToken: cancellation);
        await GuardAsync(call.ResponseAsync, cancellation).ConfigureAwait(false);
    }

    /// <summary>Closes the connection. Jobs go on.</summary>
    public void Dispose() => _channel.Dispose();

    private async Task<JobResult> FollowAsync(Task<string> submission, ISolveObserver? observer, CancellationToken cancellation)
    {
        var jobId = await submission.ConfigureAwait(false);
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

    private async Task<string> UploadAsync(IEnumerable<V1.SubmitRequest> parts, SolveOptions? options, CancellationToken cancellation)
    {
        using var call = _jobs.Submit(cancellationToken: cancellation);
        foreach (var part in parts.Append(new() { Options = (options ?? new()).ToWire() }))
        {
            // When a write fails the call is over, and its response has the reason.
            var write = call.RequestStream.WriteAsync(part, CancellationToken.None);
            await write.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!write.IsCompletedSuccessfully)
            {
                await GuardAsync(call.ResponseAsync, cancellation).ConfigureAwait(false);
                await write.ConfigureAwait(false);
            }
        }

        await call.RequestStream.CompleteAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return (await GuardAsync(call.ResponseAsync, cancellation).ConfigureAwait(false)).JobId;
    }

    private async Task<T> GuardAsync<T>(Task<T> step, CancellationToken cancellation)
    {
        try
        {
            return await step.ConfigureAwait(false);
        }
        catch (RpcException error)
        {
            cancellation.ThrowIfCancellationRequested();
            throw error switch
            {
                { StatusCode: StatusCode.InvalidArgument } => error.ToInputException(),
                { StatusCode: StatusCode.Unimplemented } => new CoordinatorException(
                    error.StatusCode, $"The server at {_name} is not a coordinator, or is too old for this call.", error),
                { Status.DebugException: not null } => new CoordinatorException(
                    StatusCode.Unavailable, $"Coordinator {_name} cannot be reached: {Errors.Cause(error)}.", error),
                _ => new CoordinatorException(error.StatusCode, $"Coordinator {_name}: {error.Status.Detail}", error),
            };
        }
    }
}
