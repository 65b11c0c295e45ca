using System.Runtime.CompilerServices;
using Lp.Hosting;

namespace Lp.Cli;

/// <summary>Exports the telemetry of a solve or a client. Without an endpoint in the environment, none of it is loaded.</summary>
internal static class CommandTelemetry
{
    /// <summary>The running command's export, if it has one.</summary>
    public static ProcessTelemetry? Current { get; private set; }

    public static bool IsWanted => HasEndpoint("") || HasEndpoint("TRACES_") || HasEndpoint("METRICS_") || HasEndpoint("LOGS_");

    /// <summary>Runs a command under one span, and sends all that is left before it returns the exit code.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Run(string name, Func<int> command)
    {
        if (Read(Terminal.Warn) is not { } settings)
            return command();

        Instruments.IsOff = false;
        using var telemetry = Current = new ProcessTelemetry(settings, name);
        var code = (int)ExitCode.Failed;
        try
        {
            return code = command();
        }
        catch (Exception error) when (ExitCodes.Of(error) is { } known)
        {
            code = (int)known;
            telemetry.Log.Failed(error.Message);
            throw;
        }
        finally
        {
            telemetry.Exiting(code, failed: (ExitCode)code is ExitCode.Failed or ExitCode.BadInput);
        }
    }

    /// <summary>The environment's settings, if they export anything. A wrong one is no reason to refuse a solve.</summary>
    public static ExportSettings? Read(Action<string> warn)
    {
        try
        {
            return IsWanted && ExportSettings.FromEnvironment() is { Any: true } settings ? settings : null;
        }
        catch (InputException error)
        {
            warn($"{error.Message} Nothing is exported.");
            return null;
        }
    }

    private static bool HasEndpoint(string signal) =>
        !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("OTEL_EXPORTER_OTLP_" + signal + "ENDPOINT"));
}
