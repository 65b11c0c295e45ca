using System.Collections.Concurrent;
using System.Diagnostics;

namespace Lp.Bench;

/// <summary>What a job has told its client.</summary>
internal sealed class JobStory : ISolveObserver
{
    public const string ResumeNote = "Resuming from the checkpoint";

    private const string MasterNote = "The master is on worker ";

    private readonly TaskCompletionSource _midway = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Stopwatch _sinceRound = new();
    private bool _isResuming;
    private double _outage;

    public ConcurrentQueue<RoundEvent> Rounds { get; } = new();

    public ConcurrentQueue<string> Messages { get; } = new();

    public string? MasterWorker { get; private set; }

    /// <summary>The round after which the fault is due.</summary>
    public int FaultRound { get; set; }

    /// <summary>Completes when that round has ended and the master has a worker.</summary>
    public Task Midway => _midway.Task;

    /// <summary>
    /// The longest time between two rounds from the fault on: by the job's own clock, or across a resumption by the client's.
    /// </summary>
    public double LongestPause => Rounds.Zip(Rounds.Skip(1)).Where(pair => pair.First.Round >= FaultRound)
        .Select(pair => (pair.Second.Elapsed - pair.First.Elapsed).TotalSeconds).Append(_outage).Max();

    public int Resumptions => Messages.Count(message => message.StartsWith(ResumeNote, StringComparison.Ordinal));

    /// <summary>Whether the rounds only went forward, and no bound was further from the last than the one before it.</summary>
    public bool KeptItsBound => Rounds.LastOrDefault()?.Bound is { } last && Rounds.Zip(Rounds.Skip(1)).All(pair =>
        pair.Second.Round > pair.First.Round
        && (pair.First.Bound is not { } before || Math.Abs(last - (pair.Second.Bound ?? double.NaN)) <= Math.Abs(last - before)));

    /// <summary>The workers that the job has reported lost.</summary>
    public int Losses { get; private set; }

    /// <summary>The workers that the job has reported joining since <see cref="Midway"/>.</summary>
    public int Arrivals { get; private set; }

    public void RoundEnded(RoundEvent round)
    {
        if (_isResuming)
            (_outage, _isResuming) = (_sinceRound.Elapsed.TotalSeconds, false);
        _sinceRound.Restart();
        Rounds.Enqueue(round);
        if (round.Round >= FaultRound && MasterWorker is not null)
            _midway.TrySetResult();
    }

    public void Noted(string message)
    {
        Messages.Enqueue(message);
        _isResuming |= message.StartsWith(ResumeNote, StringComparison.Ordinal);
        if (message.StartsWith(MasterNote, StringComparison.Ordinal))
            MasterWorker = message[MasterNote.Length..^1];
        if (Midway.IsCompleted && message.EndsWith(" joined.", StringComparison.Ordinal))
            Arrivals++;
    }

    public void Warned(string message)
    {
        Messages.Enqueue(message);
        if (message.StartsWith("Worker ", StringComparison.Ordinal) && message.Contains(" was lost: ", StringComparison.Ordinal))
            Losses++;
    }
}
