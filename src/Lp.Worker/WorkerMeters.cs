using System.Diagnostics.Metrics;

namespace Lp.Worker;

/// <summary>The metrics of a worker server.</summary>
internal sealed class WorkerMeters : IDisposable
{
    private readonly Meter _meter = new(Instruments.Name);
    private int _jobs;

    public WorkerMeters(int threads)
    {
        _meter.CreateObservableUpDownCounter("lp.worker.threads", () => threads, "{thread}", "The worker's solver threads.");
        _meter.CreateObservableUpDownCounter("lp.worker.jobs", () => _jobs, "{job}", "Jobs that are connected to the worker.");
    }

    public void Attached() => Interlocked.Increment(ref _jobs);

    public void Detached() => Interlocked.Decrement(ref _jobs);

    public void Dispose() => _meter.Dispose();
}
