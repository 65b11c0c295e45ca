using System.Collections.Concurrent;

namespace Lp.Runtime;

/// <summary>
/// The dedicated threads on which all plugin code runs. Solver work on the thread pool would starve the calls and timers that share it.
/// </summary>
internal sealed class SolverThreads : IDisposable
{
    /// <summary>
    /// Room for a plugin that recurses, such as a depth-first search of a large sparse factor. Untouched pages cost nothing.
    /// </summary>
    private const int StackBytes = 16 << 20;

    private readonly ConcurrentQueue<Batch> _queue = new();

    // It spins briefly before it sleeps, so the next step of a quick round is handed over without a system call.
    private readonly SemaphoreSlim _queued = new(0);
    private readonly Lock _gate = new();
    private bool _stopped;

    public SolverThreads(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        Count = count;
        for (var t = 0; t < count; t++)
            new Thread(Serve, StackBytes) { IsBackground = true, Name = "Lp solver" }.UnsafeStart();
    }

    public int Count { get; }

    /// <summary>Runs <paramref name="body"/> for each index below <paramref name="count"/>, on as many threads as are free.</summary>
    /// <returns>A task that ends once no thread is in the body, with the first exception if there was one.</returns>
    public async Task ForEachAsync(int count, Action<int> body, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (count == 0)
            return;

        var batch = new Batch(count, body, cancellation);
        var helpers = Math.Min(count, Count);
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_stopped, this);
            for (var t = 0; t < helpers; t++)
                _queue.Enqueue(batch);
            _queued.Release(helpers);
        }

        // A batch that still waits behind another job's long solve must not have to wait to be cancelled.
        using var registration = cancellation.UnsafeRegister(static (state, token) => ((Batch)state!).Cancel(token), batch);
        await batch.Completion.ConfigureAwait(false);
    }

    /// <summary>Lets the threads end once the queue is empty.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            if (_stopped)
                return;
            _stopped = true;
            _queued.Release(Count);
        }
    }

    private void Serve()
    {
        while (ServeOne())
        {
        }
    }

    // A method of its own, so that an idle thread keeps no reference to its last batch and that job's models.
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private bool ServeOne()
    {
        _queued.Wait();
        if (!_queue.TryDequeue(out var batch))
            return false;
        batch.Help();
        return true;
    }
}
