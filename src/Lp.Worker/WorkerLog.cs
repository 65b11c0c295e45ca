using Microsoft.Extensions.Logging;

namespace Lp.Worker;

/// <summary>What a worker logs. A healthy one is silent, since <c>lpf solve</c> starts workers beside its own output.</summary>
internal static partial class WorkerLog
{
    [LoggerMessage(1, LogLevel.Warning, "{Warning}")]
    public static partial void PluginWarning(this ILogger log, string warning);

    [LoggerMessage(2, LogLevel.Warning, "A call failed: {Cause}")]
    public static partial void CallFailed(this ILogger log, string cause);

    [LoggerMessage(3, LogLevel.Error, "A call failed unexpectedly.")]
    public static partial void CallCrashed(this ILogger log, Exception error);
}
