using System.Diagnostics;
using Lp.Coordinator.Storage;
using Lp.Engine.Checkpoints;

namespace Lp.Coordinator.Jobs;

/// <summary>Keeps an attempt's checkpoints as files: the newest, and one before it to fall back on.</summary>
/// <param name="files">The job's folder.</param>
/// <param name="attempt">The attempt that saves. It reads and removes nothing of a later one.</param>
/// <param name="interval">The least time between two saves. Zero saves after every round, whatever that costs.</param>
/// <param name="journal">The job's journal, if it has one. A checkpoint says how far it went, and resuming cuts it back to there.</param>
/// <param name="leaving">Says that the job will go on elsewhere, which makes a save due at once.</param>
internal sealed class JobCheckpoints(JobFiles files, int attempt, TimeSpan interval, JobJournal? journal, CancellationToken leaving)
    : ICheckpoints
{
    private const int Kept = 2;

    /// <summary>Solving for this many times as long as the last save took holds the cost of saving to 5%.</summary>
    private const int SolvingPerSaving = 20;

    private long _last = Stopwatch.GetTimestamp();
    private TimeSpan _cost;

    public int Count { get; private set; }

    public bool IsDue => leaving.IsCancellationRequested || Stopwatch.GetElapsedTime(_last) >= Pause;

    public bool KeepsLast => true;

    private TimeSpan Pause => interval > TimeSpan.Zero && _cost * SolvingPerSaving > interval ? _cost * SolvingPerSaving : interval;

    private StoredFormat Format => journal is null ? StoredFormat.Checkpoint : StoredFormat.TracedCheckpoint;

    public IEnumerable<Func<Stream>> Saved()
    {
        foreach (var path in All())
            yield return () => Open(path);

        // The engine stops at the one that it takes, so it has taken none.
        journal?.ResumeAfter([]);
        if (files.Start is { } carriedOver)
            yield return carriedOver;
    }

    public Task SaveLastAsync(Action<Stream> write) => OwnThread.RunAsync(() => files.WriteState(attempt, write));

    public Task SaveAsync(Action<Stream> write) => OwnThread.RunAsync(() =>
    {
        var start = Stopwatch.GetTimestamp();
        try
        {
            Format.Write(files.CheckpointPath(attempt, Count + 1), content =>
            {
                if (journal is not null)
                    JournalPiece.Write(content, journal.Seal() ?? throw journal.Loss!);
                write(content);
            });
            Count++;
            StorageException.Guard("checkpoint", () => Array.ForEach([.. All().Skip(Kept)], File.Delete));
        }
        finally
        {
            (_last, _cost) = (Stopwatch.GetTimestamp(), Stopwatch.GetElapsedTime(start));
        }
    });

    private Stream Open(string path)
    {
        var content = Format.Open(path);
        try
        {
            journal?.ResumeAfter(JournalPiece.Read(content));
            return content;
        }
        catch
        {
            content.Dispose();
            throw;
        }
    }

    private string[] All() => files.CheckpointsUpTo(files.CheckpointPath(attempt, Count));
}
