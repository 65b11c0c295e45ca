using System.Diagnostics;
using Lp.Coordinator.Storage;
using Lp.Engine.Checkpoints;

namespace Lp.Coordinator.Jobs;

/// <summary>Keeps an attempt's checkpoints as files: the newest, and one before it to fall back on.</summary>
/// <param name="files">The job's folder.</param>
/// <param name="attempt">The attempt that saves. It reads and removes nothing of a later one.</param>
/// <param name="interval">The least time between two saves. Zero saves after every round, whatever that costs.</param>
/// <param name="leaving">Says that the job will go on elsewhere, which makes a save due at once.</param>
internal sealed class JobCheckpoints(JobFiles files, int attempt, TimeSpan interval, CancellationToken leaving) : ICheckpoints
{
    private const int Kept = 2;

    /// <summary>Solving for this many times as long as the last save took holds the cost of saving to 5%.</summary>
    private const int SolvingPerSaving = 20;

    private long _last = Stopwatch.GetTimestamp();
    private TimeSpan _cost;

    public int Count { get; private set; }

    public bool IsDue => leaving.IsCancellationRequested || Stopwatch.GetElapsedTime(_last) >= Pause;

    private TimeSpan Pause => interval > TimeSpan.Zero && _cost * SolvingPerSaving > interval ? _cost * SolvingPerSaving : interval;

    public IEnumerable<Func<Stream>> Saved() => All().Select(path => (Func<Stream>)(() => StoredFormat.Checkpoint.Open(path)));

    public Task SaveAsync(Action<Stream> write) => OwnThread.RunAsync(() =>
    {
        var start = Stopwatch.GetTimestamp();
        try
        {
            StoredFormat.Checkpoint.Write(files.CheckpointPath(attempt, Count + 1), write);
            Count++;
            StorageException.Guard("checkpoint", () => Array.ForEach([.. All().Skip(Kept)], File.Delete));
        }
        finally
        {
            (_last, _cost) = (Stopwatch.GetTimestamp(), Stopwatch.GetElapsedTime(start));
        }
    });

    private string[] All() => files.CheckpointsUpTo(files.CheckpointPath(attempt, Count));
}
