using Lp.Engine;
using Microsoft.Extensions.Logging;

namespace Lp.Coordinator.Jobs;

/// <summary>Runs the engine for an attempt, and meanwhile keeps its record up to date.</summary>
internal sealed class JobSolver(Fleet fleet, ILogger<JobSolver> log)
{
    /// <summary>A crash takes at most this from the time that counts against a job's limit.</summary>
    private static readonly TimeSpan ReportPeriod = TimeSpan.FromSeconds(1);

    /// <exception cref="InputException">The options are wrong, or do not fit the problem.</exception>
    public async Task<SolveResult> SolveAsync(Attempt attempt, Problem problem, SolveOptions options)
    {
        var earlier = attempt.Job.SolveTime;
        if (options.TimeLimit is { } limit && earlier > TimeSpan.Zero)
            options = options with { TimeLimit = limit > earlier ? limit - earlier : TimeSpan.Zero };

        using var timer = new PeriodicTimer(ReportPeriod);
        var reports = ReportAsync(attempt, timer);
        try
        {
            attempt.Clock.Start();
            await using var workers = fleet.OpenJob();
            var observer = new JobObserver(attempt, log);
            var result = await await OwnThread.RunAsync(
                () => SolveEngine.SolveAsync(problem, options, workers, observer, attempt.Stopped, checkpoints: attempt.Checkpoints));
            return result with { SolveTime = earlier + result.SolveTime };
        }
        finally
        {
            attempt.Clock.Stop();
            timer.Dispose();
            await reports;
        }
    }

    // A solve goes on while the records are out of reach. Whether it still owns the job is settled when it finishes.
    private static async Task ReportAsync(Attempt attempt, PeriodicTimer timer)
    {
        while (await timer.WaitForNextTickAsync())
            await ((Task)attempt.RecordAsync(job => job)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
