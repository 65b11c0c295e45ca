using System.Runtime.CompilerServices;
using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Coordinator.Jobs;

/// <summary>
/// A job's recent events. The solve never waits for a watcher: one that is late or slow misses the oldest.
/// Rounds and text are bounded apart, so that a long solve does not push out the warnings about its files.
/// </summary>
internal sealed class ProgressLog : ISolveObserver
{
    public const int RoundsKept = 4096;
    public const int MessagesKept = 256;

    private readonly Lock _lock = new();
    private readonly LinkedList<V1.JobEvent> _rounds = new();
    private readonly LinkedList<V1.JobEvent> _messages = new();
    private TaskCompletionSource? _changed;
    private long _sequence;
    private bool _closed;

    public void RoundEnded(RoundEvent round) => Add(_rounds, RoundsKept, new() { Round = round.ToWire() });

    public void Noted(string message) => Add(_messages, MessagesKept, new() { Note = Errors.Shorten(message) });

    public void Warned(string message) => Add(_messages, MessagesKept, new() { Warning = Errors.Shorten(message) });

    /// <summary>Ends every watch, once it has had the remaining events.</summary>
    public void Close()
    {
        lock (_lock)
        {
            _closed = true;
            Wake();
        }
    }

    /// <summary>The kept events and then the new ones, in order, until the log is closed.</summary>
    public async IAsyncEnumerable<V1.JobEvent> FollowAsync([EnumeratorCancellation] CancellationToken cancellation)
    {
        var seen = 0L;
        while (true)
        {
            V1.JobEvent[] fresh;
            Task? changed;
            lock (_lock)
            {
                fresh = [.. After(_rounds, seen), .. After(_messages, seen)];
                seen = _sequence;
                changed = _closed ? null : (_changed ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
            }

            foreach (var item in fresh.OrderBy(item => item.Sequence))
                yield return item;
            if (changed is null)
                yield break;
            await changed.WaitAsync(cancellation);
        }
    }

    private static IEnumerable<V1.JobEvent> After(LinkedList<V1.JobEvent> events, long sequence)
    {
        for (var node = events.Last; node is not null && node.Value.Sequence > sequence; node = node.Previous)
            yield return node.Value;
    }

    private void Add(LinkedList<V1.JobEvent> events, int kept, V1.JobEvent item)
    {
        lock (_lock)
        {
            item.Sequence = ++_sequence;
            events.AddLast(item);
            if (events.Count > kept)
                events.RemoveFirst();
            Wake();
        }
    }

    private void Wake()
    {
        _changed?.SetResult();
        _changed = null;
    }
}
