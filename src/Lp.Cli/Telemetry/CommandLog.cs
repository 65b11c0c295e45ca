using Microsoft.Extensions.Logging;

namespace Lp.Cli;

/// <summary>What a command exports as its log.</summary>
internal static partial class CommandLog
{
    [LoggerMessage(1, LogLevel.Information, "{Note}")]
    public static partial void Noted(this ILogger log, string note);

    [LoggerMessage(2, LogLevel.Warning, "{Warning}")]
    public static partial void Warned(this ILogger log, string warning);

    [LoggerMessage(3, LogLevel.Error, "{Error}")]
    public static partial void Failed(this ILogger log, string error);

    [LoggerMessage(4, LogLevel.Warning, "{Dropped} of {Pivots} pivots were dropped from the export.")]
    public static partial void PivotsDropped(this ILogger log, long dropped, long pivots);
}
