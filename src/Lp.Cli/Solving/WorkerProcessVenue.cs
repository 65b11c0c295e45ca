using System.Collections.Concurrent;
using Lp.Engine;
using Lp.Engine.Checkpoints;
using Lp.Protocol;
using Lp.Workers;

namespace Lp.Cli;

/// <summary>Solves on child worker processes, over gRPC. They start, and the first job connects, while the first model is read.</summary>
internal sealed class WorkerProcessVenue : LocalVenue
{
    private readonly List<WorkerProcess> _processes = [];
    private readonly ConcurrentDictionary<string, bool> _relayed = [];
    private Task<IWorker[]>? _firstJob;

    public WorkerProcessVenue(int count, int threads, IReadOnlyList<string> pluginFolders)
    {
        try
        {
            while (_processes.Count < count)
                _processes.Add(new WorkerProcess(threads, pluginFolders, Relay));
        }
        catch (WorkerException)
        {
            Dispose();
            throw;
        }

        _firstJob = Task.Run(ConnectAsync);
    }

    public override void Dispose()
    {
        _processes.ForEach(process => process.Dismiss());
        _processes.ForEach(process => process.Dispose());
    }

    /// <summary>Solves a problem, from the state that <paramref name="state"/> holds if any, and leaves its last one there.</summary>
    public async Task<SolveResult> SolveAsync(
        Problem problem, SolveOptions options, ICheckpoints? state, ISolveObserver progress, CancellationToken cancellation)
    {
        var workers = await (Interlocked.Exchange(ref _firstJob, null) ?? ConnectAsync()).WaitAsync(cancellation);
        await using var fleet = new FixedFleet(workers);
        return await SolveEngine.SolveAsync(problem, options, fleet, progress, cancellation, checkpoints: state);
    }

    protected override Task<SolveResult> SolveAsync(
        Problem problem, SolveOptions options, ISolveObserver progress, CancellationToken cancellation) =>
        SolveAsync(problem, options, state: null, progress, cancellation);

    private static async Task<IWorker> ConnectAsync(WorkerProcess process)
    {
        var address = new WorkerAddress(await process.Address) { Credentials = process.Credentials };
        return await GrpcWorker.ConnectAsync(address, CancellationToken.None);
    }

    /// <summary>The workers that still answer.</summary>
    /// <exception cref="WorkerException">None does.</exception>
    private async Task<IWorker[]> ConnectAsync()
    {
        var attempts = _processes.ConvertAll(ConnectAsync);
        try
        {
            return await Task.WhenAll(attempts);
        }
        catch (WorkerException error) when (attempts.Exists(attempt => attempt.IsCompletedSuccessfully))
        {
            Relay($"warning: {error.Message}");
            return await Task.WhenAll(attempts.Where(attempt => attempt.IsCompletedSuccessfully));
        }
        catch (WorkerException error)
        {
            throw new WorkerException($"No worker is left. {error.Message}", error);
        }
    }

    /// <summary>The workers are alike, so what they all say, such as that a plugin is broken, is shown once.</summary>
    private void Relay(string line)
    {
        if (_relayed.TryAdd(line, true))
            Terminal.Note(line);
    }
}
