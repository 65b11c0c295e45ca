using System.Runtime.InteropServices;
using System.Text;
using Lp.Workers;

namespace Lp.Engine.Tracing;

/// <summary>Turns the records of one call into the journal's lines, on the threads that bring them.</summary>
/// <param name="journal">The solve's journal.</param>
/// <param name="span">The call's span.</param>
/// <param name="label">Names a unit's member.</param>
/// <param name="showsPoints">Whether the call solves the user's own model, so that its points mean something to them.</param>
internal sealed class CallJournal(Journal journal, string span, Func<int, int, BlockLabel> label, bool showsPoints)
{
    private const int UsualLineBytes = 200;

    private readonly byte[] _pivotStart = Encoding.ASCII.GetBytes($$"""{"kind":"pivot","span":"{{span}}","block":""");
    private readonly Lock _gate = new();
    private long _pivots;
    private bool _isClosed;

    public Task ReceiveAsync(ReadOnlyMemory<byte> bytes)
    {
        var records = MemoryMarshal.Cast<byte, TraceRecord>(bytes.Span);
        var lines = new LineBuffer(records.Length * UsualLineBytes);
        var (pivots, of, block) = (0, default((int, int)?), default(BlockLabel));
        for (var k = 0; k < records.Length; k++)
        {
            ref readonly var record = ref records[k];
            if (of != (record.Unit, record.Member))
                (of, block) = ((record.Unit, record.Member), label(record.Unit, record.Member));
            if (record.Kind == TraceRecordKind.Pivot)
                AddPivot(ref lines, record, block);
            else if (record.Kind == TraceRecordKind.Point && showsPoints)
                AddPoint(ref lines, record);
            else if (record.Kind == TraceRecordKind.Node)
                SearchLines.AddNode(ref lines, span, record, block);
            else if (record.Kind == TraceRecordKind.Cut)
                SearchLines.AddCut(ref lines, span, records[k..], block);
            else if (record.Kind == TraceRecordKind.Solve && block.Number is { } number)
                journal.Blocks.Add(number, (long)record.Second, record.First);
            pivots += record.Kind == TraceRecordKind.Pivot ? 1 : 0;
        }

        lock (_gate)
        {
            if (!_isClosed)
            {
                _pivots += pivots;
                journal.Traced(lines.Written);
            }
        }

        lines.Dispose();
        return Task.CompletedTask;
    }

    /// <summary>The pivot lines written. Records that an abandoned worker sends later are dropped, and so not counted either.</summary>
    public long Close()
    {
        lock (_gate)
        {
            _isClosed = true;
            return _pivots;
        }
    }

    /// <summary>Writes a variable's name as a JSON string, or null.</summary>
    public static void AddVariable(ref LineBuffer lines, int variable, in BlockLabel block)
    {
        if (variable == TraceRecord.NoVariable)
        {
            lines.Add("null"u8);
            return;
        }

        lines.Add(variable < 0 ? "\"["u8 : "\""u8);
        if (block.NameOf(variable) is { } name)
        {
            lines.AddEscaped(name);
        }
        else
        {
            lines.Add("#"u8);
            lines.Add(variable < 0 ? ~variable : variable);
        }

        lines.Add(variable < 0 ? "]\""u8 : "\""u8);
    }

    private void AddPivot(ref LineBuffer lines, in TraceRecord pivot, in BlockLabel block)
    {
        lines.Add(_pivotStart);
        if (block.Number is { } number)
            lines.Add(number);
        else
            lines.Add("null"u8);
        lines.Add(",\"phase\":"u8);
        lines.Add(pivot.Phase);
        lines.Add(",\"entering\":"u8);
        AddVariable(ref lines, pivot.Entering, block);
        lines.Add(",\"leaving\":"u8);
        AddVariable(ref lines, pivot.Leaving, block);
        lines.Add(",\"step\":"u8);
        lines.Add(pivot.First);
        lines.Add(",\"objective\":"u8);
        lines.Add(pivot.Second);
        lines.Add(",\"infeasibility\":"u8);
        lines.Add(pivot.Third);
        lines.Add("}\n"u8);
    }

    private void AddPoint(ref LineBuffer lines, in TraceRecord point)
    {
        lines.Add("{\"kind\":\"point\",\"span\":\""u8);
        lines.AddEscaped(span);
        lines.Add("\",\"values\":["u8);
        lines.Add(point.First);
        lines.Add(","u8);
        lines.Add(point.Second);
        lines.Add("]}\n"u8);
    }
}
