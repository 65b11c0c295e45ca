using System.Collections.Concurrent;
using System.Threading.RateLimiting;
using Grpc.Core;
using Lp.Coordinator.Records;
using Lp.Coordinator.Storage;
using Lp.Protocol;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Lp.Coordinator.Jobs;

/// <summary>Sees this coordinator's attempts through, a few at a time and in the order of their claims: solve, store, finish.</summary>
internal sealed class JobRunner(
    CoordinatorSettings settings,
    IRecordStore store,
    DataFolder data,
    JobSolver solver,
    JobTelemetry telemetry,
    TimeProvider clock,
    IHostApplicationLifetime lifetime,
    ILogger<JobRunner> log) : IDisposable
{
    /// <summary>A job that takes its coordinator down, by its size for one, must not do so for ever.</summary>
    public const int MostCrashes = 10;

    private static readonly string Owner = $"{Environment.MachineName}/{Environment.ProcessId}";
    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(1);

    private readonly ConcurrencyLimiter _turns = new(new() { PermitLimit = settings.MaxRunningJobs, QueueLimit = int.MaxValue });
    private readonly ConcurrentDictionary<Attempt, bool> _attempts = new();

    /// <summary>Claims a job, which fences out its earlier owners, and queues it. Returns null if it has finished or is gone.</summary>
    /// <exception cref="StorageException">It cannot be claimed now.</exception>
    public async Task<Attempt?> StartAsync(string id)
    {
        if (lifetime.ApplicationStopping.IsCancellationRequested)
            throw new StorageException(StatusCode.Unavailable, Errors.ShuttingDown);

        var claimed = await store.ChangeAsync(id, job => job with
        {
            Attempt = job.Attempt + 1,
            Owner = Owner,
            Running = false,
            Crashes = job.Crashes + (job.Running ? 1 : 0),
        });
        if (claimed is not { IsFinished: false })
            return null;

        var attempt = await OwnThread.RunAsync(() => new Attempt(claimed, store, data.FilesOf(id), settings.CheckpointInterval));
        log.Claimed(id, attempt.Number);
        if (attempt.Number > 1)
            attempt.Progress.Noted($"Coordinator {Owner} has taken the job over.");
        _attempts[attempt] = true;
        _ = RunAsync(attempt);
        return attempt;
    }

    /// <summary>Completes when the present attempts have ended.</summary>
    public Task DrainAsync() => Task.WhenAll(_attempts.Keys.Select(attempt => attempt.Ended));

    public void Dispose() => _turns.Dispose();

    private static JobRecord WithoutResult(JobRecord job, StatusCode code, string message) =>
        job with { Status = SolveStatus.Failed, Error = code, Message = Errors.Shorten(message), Objective = null, Bound = null };

    private async Task RunAsync(Attempt attempt)
    {
        using var span = JobTelemetry.StartSpan(attempt.Job);
        using var stopping = lifetime.ApplicationStopping.Register(attempt.Abandon);
        try
        {
            // The turn is kept until the result is stored, which bounds the results that wait in memory for a full disk.
            using var turn = await telemetry.QueueAsync(() => TakeTurnAsync(attempt));
            attempt.Abandoned.ThrowIfCancellationRequested();
            await FinishAsync(attempt, await telemetry.RunAsync(() => SolveAsync(attempt)));
        }
        catch (Exception error)
        {
            if (!attempt.Abandoned.IsCancellationRequested)
                log.Crashed(attempt.Job.Id, error);
            await LeaveAsync(attempt).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            // A shutdown waits for the attempt alone, and then exports the spans that have ended.
            span?.Stop();
            _attempts.TryRemove(attempt, out _);
            attempt.End();
        }
    }

    private async Task<RateLimitLease?> TakeTurnAsync(Attempt attempt)
    {
        try
        {
            var waiting = _turns.AcquireAsync(1, attempt.Stopped);
            if (!waiting.IsCompleted)
                attempt.Progress.Noted("Waiting for other jobs to finish.");
            return await waiting;
        }
        catch (OperationCanceledException)
        {
            // A cancelled job needs no turn to say so.
            return null;
        }
    }

    /// <summary>Solves the job and stores its result, and returns what its record is then to say.</summary>
    private async Task<Func<JobRecord, JobRecord>> SolveAsync(Attempt attempt)
    {
        if (attempt.Job.Crashes >= MostCrashes)
        {
            var cause = $"{MostCrashes} coordinators in a row died while solving it. It may need more memory than they have.";
            return job => WithoutResult(job, StatusCode.Aborted, $"The job was given up: {cause}");
        }

        try
        {
            await InsistAsync(attempt, () => attempt.RecordAsync(job => job with { Running = true, Message = null }));
            attempt.Abandoned.ThrowIfCancellationRequested();
            var stored = await InsistAsync(attempt, () => OwnThread.RunAsync(attempt.Files.ReadProblem));

            var result = await solver.SolveAsync(attempt, stored.Problem, stored.Options);
            if (result.Solution.Status is SolveStatus.Cancelled or SolveStatus.Failed)
                attempt.Abandoned.ThrowIfCancellationRequested();

            if (attempt.Journal is { } journal && await OwnThread.RunAsync(journal.Seal) is { } pieces)
                await InsistAsync(attempt, () => OwnThread.RunAsync(() => attempt.Files.Journal.WriteIndex(attempt.Number, pieces)));

            var model = ModelFacts.Of(stored.Problem, stored.Options, attempt.Job.ReadTime) with { FileName = attempt.Job.FileName };
            await InsistAsync(attempt, () => OwnThread.RunAsync(() => attempt.Files.WriteResult(attempt.Number, result.ToPieces(model))));
            return job => job with
            {
                Status = result.Solution.Status,
                Objective = result.Solution.Objective,
                Bound = result.Solution.Bound,
                Rounds = result.Rounds ?? 0,
                SolveTime = result.SolveTime,
                JournalLoss = attempt.Journal?.Loss?.Message,
                Message = result.Solution.Message is { } message ? Errors.Shorten(message) : null,
            };
        }
        catch (InputException error)
        {
            return job => WithoutResult(job, StatusCode.InvalidArgument, error.Message);
        }
        catch (StorageException error) when (error.IsPermanent)
        {
            return job => WithoutResult(job, error.Code, error.Message);
        }
        catch (Exception error) when (!attempt.Abandoned.IsCancellationRequested)
        {
            log.Crashed(attempt.Job.Id, error);
            return job => WithoutResult(job, StatusCode.Internal, $"The job failed unexpectedly: {Errors.Cause(error)}.");
        }
    }

    private async Task FinishAsync(Attempt attempt, Func<JobRecord, JobRecord> outcome)
    {
        await StoreEventsAsync(attempt);
        JobRecord Finish(JobRecord job) => outcome(job) with { Running = false, FinishTime = clock.GetUtcNow() };
        if (!await InsistAsync(attempt, () => attempt.RecordAsync(Finish)))
        {
            log.Replaced(attempt.Job.Id, attempt.Number);
            return;
        }

        attempt.Progress.Close();
        var finished = outcome(attempt.Job);
        telemetry.Finished(finished);
        log.Finished(attempt.Job.Id, finished.Status, finished.Message ?? "");
        await OwnThread.RunAsync(attempt.Files.DeleteLeftovers).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task LeaveAsync(Attempt attempt)
    {
        if (await attempt.RecordAsync(job => job with { Running = false }))
            await StoreEventsAsync(attempt);
        else
            log.Replaced(attempt.Job.Id, attempt.Number);
    }

    // Events only inform, so a job does not wait for room for them.
    private static async Task StoreEventsAsync(Attempt attempt) =>
        await OwnThread.RunAsync(() => attempt.Files.WriteEvents(attempt.Number, attempt.Progress.After(0)))
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    /// <summary>Repeats a step until the disk has room or Redis is back, and tells the watchers and the log why the job waits.</summary>
    private async Task<T> InsistAsync<T>(Attempt attempt, Func<Task<T>> step)
    {
        for (string? told = null; ; await Task.Delay(RetryPause, attempt.Abandoned))
        {
            try
            {
                return await step();
            }
            catch (StorageException error) when (!error.IsPermanent)
            {
                if (told != error.Message)
                {
                    attempt.Progress.Warned($"{error.Message} The job waits.");
                    log.Stalled(attempt.Job.Id, told = error.Message);
                }

                await ((Task)attempt.RecordAsync(job => job with { Message = error.Message }))
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }
}
