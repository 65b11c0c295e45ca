using System.Buffers;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Unicode;
using Lp.Plugins;
using Lp.Workers;

namespace Lp.Runtime;

/// <summary>Gathers the records of one solver thread for a traced call, and hands them over whenever its buffer is full.</summary>
internal sealed class Recorder(CallTrace trace) : IPivotObserver
{
    /// <summary>Large enough that handing over costs little a record, and small enough to stay in the cache.</summary>
    private const int BufferBytes = 1024 * TraceRecord.Bytes;

    [ThreadStatic]
    private static Recorder? _current;

    private readonly byte[] _buffer = ArrayPool<byte>.Shared.Rent(BufferBytes);
    private int _used;
    private int _columns;
    private int _unit = -1;
    private int _member;

    /// <summary>The recorder of the item that this thread is doing, if its call is traced.</summary>
    public static Recorder? Current { get => _current; set => _current = value; }

    public bool WantsPoints { get; private set; }

    /// <summary>The observer for the solve of a whole model, if pivots are wanted.</summary>
    public IPivotObserver? Watch(Model model)
    {
        (_columns, WantsPoints) = (model.ColumnCount, model.ColumnCount == 2);
        return trace.Level == JournalLevel.Pivots ? this : null;
    }

    /// <summary>Solves a session, and records what it did.</summary>
    public SolveStatus Solve(ISession session, SolveContext context, int unit, int member)
    {
        (_columns, _unit, _member) = (session.ColumnCount, unit, member);
        var start = Stopwatch.GetTimestamp();
        var status = session.Solve(context with { Observer = trace.Level == JournalLevel.Pivots ? this : null });
        if (unit >= 0)
            Add(new() { Kind = TraceRecordKind.Solve, First = Stopwatch.GetElapsedTime(start).TotalSeconds, Second = session.Iterations });
        return status;
    }

    public void Pivoted(in PivotEvent pivot) => Add(new()
    {
        Phase = pivot.Phase,
        Entering = Split(pivot.Entering),
        Leaving = Split(pivot.Leaving),
        First = pivot.Step,
        Second = pivot.Objective,
        Third = pivot.Infeasibility,
    });

    public void NodeEnded(in NodeEvent node) => Add(new()
    {
        Kind = TraceRecordKind.Node,
        Phase = node.Depth,
        Entering = node.Open,
        First = node.Objective ?? double.NaN,
        Second = node.Bound ?? double.NaN,
    });

    public void CutAdded(in CutEvent cut)
    {
        var columns = cut.Columns.Length <= TraceRecord.MostTerms ? cut.Columns.Span : [];
        var coefficients = cut.Coefficients.Span;
        if (_used + ((2 + ((columns.Length + 1) / 2)) * TraceRecord.Bytes) > BufferBytes)
            HandOverAsync().GetAwaiter().GetResult();

        Add(new() { Kind = TraceRecordKind.Cut, Phase = cut.Columns.Length, First = cut.Upper, Second = cut.Objective });
        var family = new TraceRecord { Kind = TraceRecordKind.Family };
        Utf8.FromUtf16(cut.Family, MemoryMarshal.AsBytes(new Span<TraceRecord>(ref family))[TraceRecord.NameOffset..], out _, out _);
        Add(family);
        for (var k = 0; k < columns.Length; k += 2)
        {
            var (next, coefficient) = k + 1 < columns.Length ? (columns[k + 1], coefficients[k + 1]) : (TraceRecord.NoVariable, 0);
            Add(new()
            {
                Kind = TraceRecordKind.Terms,
                Entering = columns[k],
                Leaving = next,
                First = coefficients[k],
                Second = coefficient,
            });
        }
    }

    public void Moved(ReadOnlySpan<double> values)
    {
        if (WantsPoints && values is [var x, var y])
            Add(new() { Kind = TraceRecordKind.Point, First = x, Second = y });
    }

    /// <summary>Hands over what is left. The recorder is of no use afterwards.</summary>
    public async Task CloseAsync()
    {
        await HandOverAsync().ConfigureAwait(false);
        ArrayPool<byte>.Shared.Return(_buffer);
    }

    private int Split(int variable) => variable < 0 ? TraceRecord.NoVariable : variable < _columns ? variable : ~(variable - _columns);

    private void Add(TraceRecord record)
    {
        (record.Unit, record.Member) = (_unit, _member);
        MemoryMarshal.Write(_buffer.AsSpan(_used), in record);
        _used += TraceRecord.Bytes;
        if (_used == BufferBytes)
            HandOverAsync().GetAwaiter().GetResult();
    }

    private Task HandOverAsync()
    {
        var records = _buffer.AsMemory(0, _used);
        _used = 0;
        return records.IsEmpty ? Task.CompletedTask : trace.Receive(records);
    }
}
