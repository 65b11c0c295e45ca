using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Text.Json;
using Lp.Coordinator.Records;

namespace Lp.Coordinator.Jobs;

/// <summary>The spans of this coordinator's attempts, and the metrics of its queue.</summary>
internal sealed class JobTelemetry : IDisposable
{
    private readonly Meter _meter = new(Instruments.Name);
    private readonly TimeProvider _clock;
    private readonly Histogram<double> _waits;
    private readonly Counter<long> _finished;
    private int _queued;
    private int _running;

    public JobTelemetry(TimeProvider clock)
    {
        _clock = clock;
        _meter.CreateObservableUpDownCounter("lp.jobs.queued", () => _queued, "{job}", "Jobs that wait for their turn here.");
        _meter.CreateObservableUpDownCounter("lp.jobs.running", () => _running, "{job}", "Jobs that are being solved here.");
        _finished = _meter.CreateCounter<long>("lp.jobs.finished", "{job}", "Jobs that have finished here.");
        _waits = _meter.CreateHistogram<double>(
            "lp.queue.wait",
            "s",
            "Time that a job waited for its turn.",
            null,
            new() { HistogramBucketBoundaries = [0.01, 0.1, 1, 10, 60, 600, 3600] });
    }

    /// <summary>Starts an attempt's span under the call that submitted the job, and not under the one that happened to wake it.</summary>
    public static Activity? StartSpan(JobRecord job)
    {
        Activity.Current = null;
        _ = ActivityContext.TryParse(job.TraceParent, null, isRemote: true, out var parent);
        return Instruments.Source.StartActivity("job", ActivityKind.Consumer, parent)
            ?.SetTag("lp.job", job.Id).SetTag("lp.attempt", job.Attempt);
    }

    /// <summary>Counts a job as queued while it waits.</summary>
    public async Task<T> QueueAsync<T>(Func<Task<T>> wait)
    {
        using var span = Instruments.Source.StartActivity("queue");
        var start = _clock.GetTimestamp();
        Interlocked.Increment(ref _queued);
        try
        {
            return await wait();
        }
        finally
        {
            Interlocked.Decrement(ref _queued);
            _waits.Record(_clock.GetElapsedTime(start).TotalSeconds);
        }
    }

    /// <summary>Counts a job as running while it is solved.</summary>
    public async Task<T> RunAsync<T>(Func<Task<T>> solve)
    {
        Interlocked.Increment(ref _running);
        try
        {
            return await solve();
        }
        finally
        {
            Interlocked.Decrement(ref _running);
        }
    }

    /// <summary>Counts a finished job, and gives its status to the current span.</summary>
    public void Finished(JobRecord job)
    {
        var status = JsonNamingPolicy.KebabCaseLower.ConvertName($"{job.Status}");
        _finished.Add(1, new KeyValuePair<string, object?>("lp.status", status));
        Activity.Current?.SetTag("lp.status", status);
        if (job.Status == SolveStatus.Failed)
            Activity.Current?.SetStatus(ActivityStatusCode.Error, job.Message);
    }

    public void Dispose() => _meter.Dispose();
}
