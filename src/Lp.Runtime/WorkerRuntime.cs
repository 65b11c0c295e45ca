using Lp.Workers;

namespace Lp.Runtime;

/// <summary>A worker: plugins, and the solver threads that all its jobs share.</summary>
/// <param name="plugins">Gives the plugins for a new job.</param>
/// <param name="threads">The number of solver threads.</param>
internal sealed class WorkerRuntime(Func<PluginCatalog> plugins, int threads) : IDisposable
{
    private readonly SolverThreads _threads = new(threads);
    private readonly CancellationTokenSource _stopping = new();

    public WorkerRuntime(PluginCatalog catalog, int threads)
        : this(() => catalog, threads)
    {
    }

    public PluginCatalog Catalog => plugins();

    public int Threads => _threads.Count;

    /// <summary>Starts a job, whose sessions and blocks are its own until it is disposed.</summary>
    public IWorker OpenJob()
    {
        ObjectDisposedException.ThrowIf(_stopping.IsCancellationRequested, this);
        return new LocalWorker(Catalog, _threads, _stopping.Token);
    }

    /// <summary>Fails the calls that are still running, and ends the threads.</summary>
    public void Dispose()
    {
        _stopping.Cancel();
        _threads.Dispose();
    }
}
