using System.Collections.Concurrent;

namespace Lp.Bench;

/// <summary>What a job has told its client.</summary>
internal sealed class JobStory : ISolveObserver
{
    private const string MasterNote = "The master is on worker ";

    private readonly TaskCompletionSource _midway = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ConcurrentQueue<RoundEvent> Rounds { get; } = new();

    public ConcurrentQueue<string> Messages { get; } = new();

    public string? MasterWorker { get; private set; }

    /// <summary>The round after which the fault is due.</summary>
    public int FaultRound { get; set; }

    /// <summary>Completes when that round has ended and the master has a worker.</summary>
    public Task Midway => _midway.Task;

    /// <summary>The longest time between two rounds, by the job's own clock, from the fault on.</summary>
    public double LongestPause => Rounds.Zip(Rounds.Skip(1)).Where(pair => pair.First.Round >= FaultRound)
        .Select(pair => (pair.Second.Elapsed - pair.First.Elapsed).TotalSeconds).DefaultIfEmpty().Max();

    /// <summary>The workers that the job has reported lost.</summary>
    public int Losses { get; private set; }

    /// <summary>The workers that the job has reported joining since <see cref="Midway"/>.</summary>
    public int Arrivals { get; private set; }

    public void RoundEnded(RoundEvent round)
    {
        Rounds.Enqueue(round);
        if (round.Round >= FaultRound && MasterWorker is not null)
            _midway.TrySetResult();
    }

    public void Noted(string message)
    {
        Messages.Enqueue(message);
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
