using System.Buffers;
using System.Runtime.ExceptionServices;
using System.Text.Json;

namespace Lp.Engine.Tracing;

/// <summary>
/// Stands before a traced solve's observer. It adds notes and warnings to the journal, and lets the threads of the engine and of the
/// workers' calls through one at a time.
/// </summary>
internal sealed class Journal(ISolveObserver observer, JournalLevel level, Func<TimeSpan> elapsed) : ISolveObserver
{
    private readonly ArrayBufferWriter<byte> _line = new();
    private readonly Lock _gate = new();
    private ExceptionDispatchInfo? _fault;

    public JournalLevel Level => level;

    public BlockTotals Blocks { get; set; } = new(0);

    /// <summary>Writes a line. The action gives its properties.</summary>
    public void Write(string kind, Action<Utf8JsonWriter> properties) => WriteValue(json =>
    {
        json.WriteStartObject();
        json.WriteString("kind", kind);
        properties(json);
        json.WriteEndObject();
    });

    /// <summary>Writes a line. The action gives the whole object.</summary>
    public void WriteValue(Action<Utf8JsonWriter> value)
    {
        lock (_gate)
        {
            _line.ResetWrittenCount();
            using (var json = new Utf8JsonWriter(_line))
                value(json);
            _line.Write("\n"u8);
            Traced(_line.WrittenSpan);
        }
    }

    /// <summary>
    /// An observer's exception is kept for <see cref="ThrowIfFailed"/>, since on a solver thread a plugin would be blamed for it.
    /// </summary>
    public void Traced(ReadOnlySpan<byte> lines)
    {
        lock (_gate)
        {
            try
            {
                if (_fault is null && !lines.IsEmpty)
                    observer.Traced(lines);
            }
            catch (Exception error)
            {
                _fault = ExceptionDispatchInfo.Capture(error);
            }
        }
    }

    public void ThrowIfFailed() => _fault?.Throw();

    public void RoundEnded(RoundEvent round)
    {
        lock (_gate)
            observer.RoundEnded(round);
    }

    public void Noted(string message) => Tell("note", message, observer.Noted);

    public void Warned(string message) => Tell("warning", message, observer.Warned);

    private void Tell(string kind, string message, Action<string> tell)
    {
        Write(kind, json =>
        {
            json.Number("time", elapsed().TotalSeconds);
            json.WriteString("message", message);
        });
        lock (_gate)
            tell(message);
    }
}
