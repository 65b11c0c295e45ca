using System.Threading.RateLimiting;
using Grpc.Core;
using Lp.Engine;
using Lp.Protocol;
using Lp.Workers;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Lp.Coordinator.Jobs;

/// <summary>Solves jobs on the workers, a few at a time and oldest first. Whatever happens, a started job finishes.</summary>
internal sealed partial class JobRunner(
    CoordinatorSettings settings, JobStore store, Fleet fleet, IHostApplicationLifetime lifetime, ILogger<JobRunner> log) : IDisposable
{
    private readonly ConcurrencyLimiter _turns = new(new() { PermitLimit = settings.MaxRunningJobs, QueueLimit = int.MaxValue });

    public void Start(Job job, Submission submission) => _ = Task.Run(() => RunAsync(job, submission));

    public void Dispose() => _turns.Dispose();

    private async Task RunAsync(Job job, Submission submission)
    {
        using var stopping = lifetime.ApplicationStopping.Register(() =>
        {
            job.Progress.Warned("The coordinator is shutting down.");
            job.Cancel();
        });
        LogSubmitted(job.Id, submission.Problem.Model.RowCount, submission.Problem.Model.ColumnCount);
        try
        {
            var result = await SolveAsync(job, submission);
            LogFinished(job.Id, result.Solution.Status, result.Solution.Message ?? "");
            store.Retire(job);
            job.Finish(result, submission.Model);
        }
        catch (InputException error)
        {
            LogRefused(job.Id, error.Message);
            store.Retire(job);
            job.Abort(error.ToWire());
        }
        catch (Exception error)
        {
            LogCrashed(job.Id, error);
            store.Retire(job);
            job.Abort(Errors.Status(StatusCode.Internal, $"The job failed unexpectedly: {Errors.Cause(error)}."));
        }
    }

    private async Task<SolveResult> SolveAsync(Job job, Submission submission)
    {
        try
        {
            var waiting = _turns.AcquireAsync(1, job.Cancellation);
            if (!waiting.IsCompleted)
                job.Progress.Noted("Waiting for other jobs to finish.");
            using var turn = await waiting;
            await using var workers = fleet.OpenJob();
            return await SolveEngine.SolveAsync(submission.Problem, submission.Options, workers, job.Progress, job.Cancellation);
        }
        catch (OperationCanceledException) when (job.Cancellation.IsCancellationRequested)
        {
            return await UnstartedAsync(submission, SolveStatus.Cancelled, "The job was cancelled before it started.");
        }
        catch (WorkerException error)
        {
            return await UnstartedAsync(submission, SolveStatus.Failed, error.Message);
        }
    }

    // Given no workers, the engine still checks the options and says which method and algorithm the job would have had.
    private static async Task<SolveResult> UnstartedAsync(Submission submission, SolveStatus status, string message) =>
        await SolveEngine.SolveAsync(submission.Problem, submission.Options, [], null, CancellationToken.None) with
        {
            Solution = new() { Status = status, Message = message },
        };

    [LoggerMessage(1, LogLevel.Information, "Job {Job} has {Rows} rows and {Columns} columns.")]
    private partial void LogSubmitted(string job, int rows, int columns);

    [LoggerMessage(2, LogLevel.Information, "Job {Job} ended: {Status}. {Detail}")]
    private partial void LogFinished(string job, SolveStatus status, string detail);

    [LoggerMessage(3, LogLevel.Information, "Job {Job} was refused: {Cause}")]
    private partial void LogRefused(string job, string cause);

    [LoggerMessage(4, LogLevel.Error, "Job {Job} failed unexpectedly.")]
    private partial void LogCrashed(string job, Exception error);
}
