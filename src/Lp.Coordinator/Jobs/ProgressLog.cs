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
    private readonly TaskCompletionSource _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private TaskCompletionSource? _changed;
    private long _sequence;

    /// <summary>
    /// Goes on from stored events. Each attempt numbers its own from a multiple of 2^32, so they follow all that a watcher can have had
    /// from an owner that died before it stored them.
    /// </summary>
    public ProgressLog(int attempt, IReadOnlyList<V1.JobEvent> earlier)
    {
        foreach (var item in earlier)
            (item.Round is null ? _messages : _rounds).AddLast(item);
        _sequence = attempt > 1 ? (attempt - 1L) << 32 : earlier is [.., var last] ? last.Sequence : 0;
    }

    public RoundEvent? LastRound
    {
        get
        {
            lock (_lock)
                return _rounds.Last?.Value.Round.FromWire();
        }
    }

    /// <summary>The time solved in earlier attempts, which is added to each round's.</summary>
    public TimeSpan EarlierTime { get; init; }

    public void RoundEnded(RoundEvent round) =>
        Add(_rounds, RoundsKept, new() { Round = (round with { Elapsed = EarlierTime + round.Elapsed }).ToWire() });

    public void Noted(string message) => Add(_messages, MessagesKept, new() { Note = Errors.Shorten(message) });

    public void Warned(string message) => Add(_messages, MessagesKept, new() { Warning = Errors.Shorten(message) });

    /// <summary>Ends every wait.</summary>
    public void Close() => _closed.TrySetResult();

    /// <summary>The kept events that follow a sequence number, in order.</summary>
    public V1.JobEvent[] After(long sequence)
    {
        lock (_lock)
            return [.. After(_rounds, sequence).Concat(After(_messages, sequence)).OrderBy(item => item.Sequence)];
    }

    /// <summary>Waits for events that follow a sequence number. There are none if the log closes or the time passes first.</summary>
    public async Task<V1.JobEvent[]> NextAsync(long sequence, TimeSpan patience)
    {
        Task news;
        lock (_lock)
        {
            news = _sequence > sequence ? Task.CompletedTask
                : _sequence < sequence ? _closed.Task
                : Task.WhenAny(_closed.Task, (_changed ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task);
        }

        await news.WaitAsync(patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return After(sequence);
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
            _changed?.SetResult();
            _changed = null;
        }
    }
}
