namespace Lp.Coordinator.Jobs;

/// <summary>The jobs in memory. It bounds the open ones by refusing more, and the finished ones by number and age.</summary>
internal sealed class JobStore : IDisposable
{
    private static readonly TimeSpan SweepPeriod = TimeSpan.FromMinutes(1);

    private readonly Lock _lock = new();
    private readonly Dictionary<string, Job> _jobs = [];
    private readonly Queue<(string Id, long At)> _finished = new();
    private readonly CoordinatorSettings _settings;
    private readonly TimeProvider _clock;
    private readonly ITimer _sweeper;

    public JobStore(CoordinatorSettings settings, TimeProvider clock)
    {
        (_settings, _clock) = (settings, clock);
        _sweeper = clock.CreateTimer(_ => Sweep(), null, SweepPeriod, SweepPeriod);
    }

    /// <summary>A new job, or null when too many are open. It is opened before its upload, so that a refusal comes at once.</summary>
    public Job? TryOpen()
    {
        lock (_lock)
        {
            if (_jobs.Count - _finished.Count >= _settings.MaxOpenJobs)
                return null;
            var job = new Job();
            _jobs.Add(job.Id, job);
            return job;
        }
    }

    public Job? Find(string id)
    {
        Sweep();
        lock (_lock)
            return _jobs.GetValueOrDefault(id);
    }

    /// <summary>Forgets a job whose upload failed.</summary>
    public void Discard(Job job)
    {
        lock (_lock)
            _jobs.Remove(job.Id);
    }

    /// <summary>Frees a job's place in the queue, and starts its retention.</summary>
    public void Retire(Job job)
    {
        lock (_lock)
            _finished.Enqueue((job.Id, _clock.GetTimestamp()));
        Sweep();
    }

    public void Dispose() => _sweeper.Dispose();

    private void Sweep()
    {
        lock (_lock)
        {
            while (_finished.TryPeek(out var oldest)
                && (_finished.Count > _settings.MaxFinishedJobs || _clock.GetElapsedTime(oldest.At) > _settings.Retention))
            {
                _jobs.Remove(_finished.Dequeue().Id);
            }
        }
    }
}
