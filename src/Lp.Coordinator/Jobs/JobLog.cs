using Microsoft.Extensions.Logging;

namespace Lp.Coordinator.Jobs;

/// <summary>What a coordinator logs about its jobs.</summary>
internal static partial class JobLog
{
    [LoggerMessage(1, LogLevel.Information, "Job {Job} has {Rows} rows and {Columns} columns.")]
    public static partial void Submitted(this ILogger log, string job, int rows, int columns);

    [LoggerMessage(2, LogLevel.Information, "Job {Job} ended: {Status}. {Detail}")]
    public static partial void Finished(this ILogger log, string job, SolveStatus? status, string detail);

    [LoggerMessage(3, LogLevel.Information, "Job {Job} is here for attempt {Attempt}.")]
    public static partial void Claimed(this ILogger log, string job, int attempt);

    [LoggerMessage(4, LogLevel.Error, "Job {Job} failed unexpectedly.")]
    public static partial void Crashed(this ILogger log, string job, Exception error);

    [LoggerMessage(5, LogLevel.Warning, "Job {Job} has passed to another owner, so attempt {Attempt} is dropped.")]
    public static partial void Replaced(this ILogger log, string job, int attempt);

    [LoggerMessage(6, LogLevel.Warning, "Job {Job} waits: {Cause}")]
    public static partial void Stalled(this ILogger log, string job, string cause);

    [LoggerMessage(7, LogLevel.Warning, "{Trouble}")]
    public static partial void StorageTrouble(this ILogger log, string trouble);

    [LoggerMessage(8, LogLevel.Information, "The jobs' storage works again.")]
    public static partial void StorageRecovered(this ILogger log);

    [LoggerMessage(9, LogLevel.Warning, "The silo on {Address} authenticates nobody. Let only the other coordinators reach its port.")]
    public static partial void SiloExposed(this ILogger log, System.Net.IPAddress address);

    [LoggerMessage(10, LogLevel.Debug, "Job {Job} ended round {Round}: objective {Objective}, bound {Bound}, {Iterations} iterations.")]
    public static partial void RoundEnded(this ILogger log, string job, int round, double? objective, double? bound, long iterations);

    [LoggerMessage(11, LogLevel.Information, "Job {Job}: {Note}")]
    public static partial void Noted(this ILogger log, string job, string note);

    [LoggerMessage(12, LogLevel.Warning, "Job {Job}: {Warning}")]
    public static partial void Warned(this ILogger log, string job, string warning);
}
