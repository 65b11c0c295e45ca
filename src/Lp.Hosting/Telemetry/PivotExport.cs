using System.Diagnostics;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Logs;

namespace Lp.Hosting;

/// <summary>
/// Sends a journal's pivots as OTLP log records, each under its call's span. The SDK's queue drops what it cannot hold and tells nobody,
/// so this counts both what goes in and what the receiver accepts. A full queue is waited for as long as the receiver takes something.
/// </summary>
internal sealed class PivotExport : IDisposable
{
    private const int QueueSize = 8192;
    private const int BatchSize = 2048;
    private const int DelayMilliseconds = 1000;

    /// <summary>As long as the exporter itself waits for one batch, by default.</summary>
    private const int PatienceMilliseconds = 10_000;

    private static readonly EventId PivotEvent = new(1, "lp.pivot");

    private readonly OpenTelemetrySdk _sdk;
    private readonly ILogger _log;
    private readonly Tally _tally;
    private readonly Placement _placement;
    private bool _isStalled;

    public PivotExport(ExportSettings settings)
    {
        var options = new OtlpExporterOptions();
        options.Aim(settings, ExportSettings.LogsSignal);
        var exporter = new OtlpLogExporter(options);
        (_tally, _placement) = (new Tally(exporter), new Placement());
        _sdk = OpenTelemetrySdk.Create(telemetry =>
        {
            telemetry.Name(settings, ProcessTelemetry.Service);
            telemetry.WithLogging(records => records
                .AddProcessor(_placement)
                .AddProcessor(new BatchLogRecordExportProcessor(_tally, QueueSize, DelayMilliseconds, maxExportBatchSize: BatchSize))
                .AddProcessor(new Keeper(exporter)));
        });
        _log = _sdk.GetLoggerFactory().CreateLogger("Lp.Pivots");
    }

    /// <summary>The pivots in the lines so far.</summary>
    public long Pivots { get; private set; }

    /// <summary>Those that the receiver has not accepted. It is final after <see cref="Dispose"/>.</summary>
    public long Dropped => Pivots - _tally.Accepted;

    /// <summary>Takes the next whole lines of a journal.</summary>
    public void Send(ReadOnlySpan<byte> lines)
    {
        foreach (var range in lines.Split((byte)'\n'))
        {
            var line = lines[range];
            if (line.StartsWith("""{"kind":"pivot","""u8))
                SendPivot(line);
            else if (line.StartsWith("""{"kind":"start","""u8))
                _placement.Trace = ActivityTraceId.CreateFromString(JsonElement.Parse(line).GetProperty("trace").GetString());
        }
    }

    public void Dispose()
    {
        WaitWhileQueued(1);
        _sdk.LoggerProvider.Shutdown(0);
        _sdk.Dispose();
    }

    // A flush only starts the export here. It would return once the queue is empty, while the last batch is still on its way.
    private void WaitWhileQueued(int records)
    {
        while (!_isStalled && _tally.Handled is var handled && Pivots - handled >= records)
        {
            _sdk.LoggerProvider.ForceFlush(0);
            _isStalled = !_tally.AwaitAcceptance(handled);
        }
    }

    private void SendPivot(ReadOnlySpan<byte> line)
    {
        WaitWhileQueued(QueueSize);
        var attributes = new List<KeyValuePair<string, object?>>(8) { new("{OriginalFormat}", "pivot") };
        var json = new Utf8JsonReader(line);
        json.Read();
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var name = json.GetString();
            json.Read();
            if (name == "span")
                _placement.Span = ActivitySpanId.CreateFromString(json.GetString());
            else if (json.TokenType == JsonTokenType.Number)
                attributes.Add(new($"lp.{name}", name is "block" or "phase" ? (object)json.GetInt64() : json.GetDouble()));
            else if (json.TokenType == JsonTokenType.String && name != "kind")
                attributes.Add(new($"lp.{name}", json.GetString()));
            json.Skip();
        }

        Pivots++;
        _log.Log(LogLevel.Information, PivotEvent, attributes, null, static (_, _) => "pivot");
    }

    /// <summary>Puts a record under the journal's span, in place of the current one.</summary>
    private sealed class Placement : BaseProcessor<LogRecord>
    {
        public ActivityTraceId Trace { get; set; }

        public ActivitySpanId Span { get; set; }

        public override void OnEnd(LogRecord data) =>
            (data.TraceId, data.SpanId, data.TraceFlags) = (Trace, Span, ActivityTraceFlags.Recorded);
    }

    private sealed class Tally(BaseExporter<LogRecord> exporter) : BaseExporter<LogRecord>
    {
        private readonly object _gate = new();
        private long _accepted;
        private long _handled;
        private bool _isAccepting;

        public long Accepted => Interlocked.Read(ref _accepted);

        /// <summary>The records whose export has ended, accepted or not.</summary>
        public long Handled => Interlocked.Read(ref _handled);

        /// <summary>Waits for a batch to end after so many records, and says whether the receiver took it in time.</summary>
        public bool AwaitAcceptance(long handled)
        {
            lock (_gate)
                return (_handled > handled || Monitor.Wait(_gate, PatienceMilliseconds)) && _isAccepting;
        }

        public override ExportResult Export(in Batch<LogRecord> batch)
        {
            var (count, result) = (batch.Count, exporter.Export(batch));
            lock (_gate)
            {
                _isAccepting = result == ExportResult.Success;
                Interlocked.Add(ref _accepted, _isAccepting ? count : 0);
                Interlocked.Add(ref _handled, count);
                Monitor.PulseAll(_gate);
            }

            return result;
        }
    }

    /// <summary>Exports nothing. Only a processor's own exporter learns the resource from the SDK, and is shut down by it.</summary>
    private sealed class Keeper(BaseExporter<LogRecord> exporter) : BaseExportProcessor<LogRecord>(exporter)
    {
        protected override void OnExport(LogRecord data)
        {
        }
    }
}
