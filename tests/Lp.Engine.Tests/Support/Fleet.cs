using Lp.Engine.Checkpoints;
using Lp.Engine.Tests;
using Lp.Protocol;
using Lp.Runtime;
using Lp.Worker;
using Lp.Workers;

[assembly: AssemblyFixture(typeof(Fleet))]

namespace Lp.Engine.Tests;

public enum WorkerKind
{
    InProcess,
    Grpc,
}

/// <summary>Two workers of each kind, shared by all tests. The gRPC ones listen on loopback.</summary>
public sealed class Fleet : IAsyncLifetime
{
    private readonly List<WorkerRuntime> _runtimes = [];
    private readonly List<(IAsyncDisposable Host, Uri Address)> _hosts = [];

    public static SolveOptions Decomposed { get; } = new() { Method = SolveMethod.DantzigWolfe, Relax = true };

    public static SolveOptions Lagrangian { get; } = new() { Method = SolveMethod.Lagrangian, Relax = true };

    public static SolveOptions Direct { get; } = new() { Method = SolveMethod.Direct, Relax = true };

    public async ValueTask InitializeAsync()
    {
        var catalog = PluginCatalog.Load([], Assert.Fail);
        for (var k = 0; k < 2; k++)
        {
            _runtimes.Add(new WorkerRuntime(catalog, threads: 1));
            var host = await WorkerHost.StartAsync(new WorkerSettings { Listen = new Uri("http://127.0.0.1:0"), Threads = 1 }, default);
            _hosts.Add((host, host.Address));
        }
    }

    /// <summary>A job on one worker, which the caller disposes.</summary>
    internal async Task<IWorker> OpenAsync(WorkerKind kind) => kind == WorkerKind.Grpc
        ? await GrpcWorker.ConnectAsync(_hosts[0].Address, TestContext.Current.CancellationToken)
        : _runtimes[0].OpenJob();

    /// <summary>Solves on one or two workers, each seen through <paramref name="wrap"/> if it is given.</summary>
    internal async Task<SolveResult> SolveAsync(
        Problem problem,
        SolveOptions options,
        WorkerKind kind = WorkerKind.InProcess,
        ISolveObserver? observer = null,
        Func<IWorker, IWorker>? wrap = null,
        CancellationTokenSource? stop = null,
        TimeProvider? clock = null,
        ICheckpoints? checkpoints = null,
        int workerCount = 2)
    {
        var cancellation = TestContext.Current.CancellationToken;
        var workers = kind == WorkerKind.Grpc
            ? await Task.WhenAll(_hosts.Take(workerCount).Select(host => GrpcWorker.ConnectAsync(host.Address, cancellation)))
            : [.. _runtimes.Take(workerCount).Select(runtime => runtime.OpenJob())];
        try
        {
            var seen = wrap is null ? workers : [.. workers.Select(wrap)];
            var token = stop?.Token ?? cancellation;
            return await SolveEngine.SolveAsync(problem, options, new FixedFleet(seen), observer, token, clock, checkpoints);
        }
        finally
        {
            foreach (var worker in workers)
                await worker.DisposeAsync();
        }
    }

    public async ValueTask DisposeAsync()
    {
        _runtimes.ForEach(runtime => runtime.Dispose());
        foreach (var (host, _) in _hosts)
            await host.DisposeAsync();
    }
}
