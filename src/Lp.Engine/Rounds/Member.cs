using Lp.Workers;

namespace Lp.Engine.Rounds;

/// <summary>A worker in a solve's <see cref="Crew"/>: the job's hold on it, and a second, isolated one if suspect work needs it.</summary>
internal sealed class Member(IWorker worker)
{
    private IWorker? _isolated;
    private bool _cannotIsolate;

    public string Name => worker.Name;

    public int Threads => Math.Max(1, worker.Threads);

    public WorkerLostException? Loss => worker.Loss;

    /// <summary>Why the isolated hold ended, if it did.</summary>
    public WorkerLostException? IsolatedLoss => _isolated?.Loss;

    public bool Offers(string algorithm) => worker.Algorithms?.Contains(algorithm) ?? true;

    /// <summary>The hold for ordinary or for suspect work.</summary>
    public async ValueTask<IWorker> HoldAsync(bool isolated, CancellationToken cancellation)
    {
        if (!isolated || _cannotIsolate)
            return worker;
        _isolated ??= await worker.IsolateAsync(cancellation).ConfigureAwait(false);
        _cannotIsolate = _isolated is null;
        return _isolated ?? worker;
    }

    /// <summary>Ends the isolated hold, if there is one. The other is the fleet's.</summary>
    public ValueTask EndIsolationAsync() => Interlocked.Exchange(ref _isolated, null)?.DisposeAsync() ?? default;
}
