using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Lp.Protocol;
using Lp.Workers;

namespace Lp.Coordinator;

/// <summary>The metrics of the jobs' holds on worker servers.</summary>
internal sealed class FleetMeters : IDisposable
{
    private readonly Meter _meter = new(Instruments.Name);
    private readonly ConcurrentDictionary<GrpcWorker, string> _holds = new();
    private long _lost;
    private long _refused;

    public FleetMeters()
    {
        _meter.CreateObservableUpDownCounter(
            "lp.workers.connected", () => _holds.Values.Distinct().Count(), "{worker}", "Workers that a running job is connected to.");
        _meter.CreateObservableCounter("lp.workers.lost", () => Interlocked.Read(ref _lost), "{loss}", "Times that a job lost a worker.");
        _meter.CreateObservableCounter(
            "lp.workers.unreachable", () => Interlocked.Read(ref _refused), "{try}", "Tries to connect to a worker that failed.");
    }

    /// <summary>Opens a hold, and counts it until it ends. <paramref name="closing"/> says that its job needs it no more.</summary>
    public async Task<GrpcWorker> ConnectAsync(WorkerAddress address, CancellationToken closing)
    {
        try
        {
            var worker = await GrpcWorker.ConnectAsync(address, closing);
            _ = CountAsync(worker, address.ToString(), closing);
            return worker;
        }
        catch (WorkerException) when (!closing.IsCancellationRequested)
        {
            Interlocked.Increment(ref _refused);
            throw;
        }
    }

    public void Dispose() => _meter.Dispose();

    private async Task CountAsync(GrpcWorker worker, string name, CancellationToken closing)
    {
        _holds[worker] = name;
        await worker.Ended;
        _holds.TryRemove(worker, out _);
        if (!closing.IsCancellationRequested)
            Interlocked.Increment(ref _lost);
    }
}
