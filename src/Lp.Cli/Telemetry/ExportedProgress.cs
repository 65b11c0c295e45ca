using System.CommandLine;
using System.Runtime.CompilerServices;
using Lp.Hosting;

namespace Lp.Cli;

/// <summary>Exports a solve's notes and warnings as log records, and on request its pivots, and passes everything on.</summary>
internal sealed class ExportedProgress : ISolveObserver, IDisposable
{
    private readonly ISolveObserver _next;
    private readonly ProcessTelemetry _telemetry;
    private PivotExport? _pivots;

    private ExportedProgress(ISolveObserver next, ProcessTelemetry telemetry, bool withPivots) =>
        (_next, _telemetry, _pivots) = (next, telemetry, withPivots ? new PivotExport(telemetry.Settings) : null);

    public static Option<bool> PivotsFlag() =>
        Flags.Switch("--export-pivots", "Send every pivot as an OTLP log record, to where the OTEL_ variables say.");

    /// <summary>Null if the command exports no log.</summary>
    public static ExportedProgress? Before(ISolveObserver next, bool withPivots) => Instruments.IsOff ? null : Open(next, withPivots);

    /// <exception cref="InputException">There will be no pivots, or they have nowhere to go.</exception>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void CheckPivots(JournalLevel level)
    {
        if (level == JournalLevel.Rounds)
            throw new InputException("--export-pivots cannot go with --trace-level rounds, which records no pivots.");
        if (CommandTelemetry.Current?.Settings.Logs != true)
            throw new InputException("--export-pivots needs the export of logs. Set OTEL_EXPORTER_OTLP_ENDPOINT to a receiver's address.");
    }

    public void RoundEnded(RoundEvent round) => _next.RoundEnded(round);

    public void Noted(string message)
    {
        _telemetry.Log.Noted(message);
        _next.Noted(message);
    }

    public void Warned(string message)
    {
        _telemetry.Log.Warned(message);
        _next.Warned(message);
    }

    public void Traced(ReadOnlySpan<byte> lines)
    {
        _next.Traced(lines);
        _pivots?.Send(lines);
    }

    /// <summary>Sends the last pivots, and says how many have arrived.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref _pivots, null) is not { } export)
            return;

        export.Dispose();
        var (pivots, dropped) = (export.Pivots, export.Dropped);
        if (dropped == 0)
        {
            Terminal.Note($"Exported {pivots} pivots, and dropped none.");
            return;
        }

        _telemetry.Log.PivotsDropped(dropped, pivots);
        Terminal.Warn($"{dropped} of {pivots} pivots were dropped from the export, because the receiver failed or was too slow.");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ExportedProgress? Open(ISolveObserver next, bool withPivots) =>
        CommandTelemetry.Current is { Settings.Logs: true } telemetry ? new(next, telemetry, withPivots) : null;
}
