using System.Diagnostics;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace Lp.Hosting;

/// <summary>The export of a command that is no server. All that it does is under one span, and disposing it sends what is left.</summary>
internal sealed class ProcessTelemetry : IDisposable
{
    public const string Service = "lpf";

    /// <summary>The longest that a command's end waits for a receiver that does not answer.</summary>
    public const int FlushMilliseconds = 5000;

    private readonly OpenTelemetrySdk _sdk;
    private readonly Activity? _span;

    /// <param name="settings">What to export.</param>
    /// <param name="command">The span's name. Its parent is the one in the variable <c>TRACEPARENT</c>, if any.</param>
    public ProcessTelemetry(ExportSettings settings, string command)
    {
        Settings = settings;
        _sdk = OpenTelemetrySdk.Create(telemetry => telemetry.Export(settings, Service));
        Log = _sdk.GetLoggerFactory().CreateLogger("Lp.Cli");
        _ = ActivityContext.TryParse(Environment.GetEnvironmentVariable("TRACEPARENT"), null, isRemote: true, out var parent);
        _span = Instruments.Source.StartActivity(command, ActivityKind.Internal, parent);
    }

    public ExportSettings Settings { get; }

    /// <summary>Goes to the receiver alone, and not to the terminal.</summary>
    public ILogger Log { get; }

    public void Exiting(int code, bool failed) =>
        _span?.SetTag("process.exit.code", code).SetStatus(failed ? ActivityStatusCode.Error : ActivityStatusCode.Unset);

    public void Dispose()
    {
        _span?.Dispose();
        Func<int, bool>[] shutdowns = [_sdk.TracerProvider.Shutdown, _sdk.MeterProvider.Shutdown, _sdk.LoggerProvider.Shutdown];
        var flushes = Array.ConvertAll(shutdowns, shutdown => Task.Factory.StartNew(
            () => shutdown(FlushMilliseconds), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        if (Task.WaitAll(flushes, FlushMilliseconds))
            _sdk.Dispose();
    }
}
