using System.Reflection;
using Lp.Coordinator;
using Lp.Hosting;
using Lp.Runtime;
using Lp.Worker;
using Lp.Workers;

namespace Lp.Service.Tests;

/// <summary>A real worker that holds a decomposition in mid-solve, after its first rounds, until the test lets it go on.</summary>
internal sealed class HeldWorker : IAsyncDisposable
{
    private const int FreePricings = 4;

    private readonly WorkerRuntime _runtime = new(PluginCatalog.Load([], _ => { }), 1);
    private readonly TaskCompletionSource _held = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _released = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private GrpcServer? _server;
    private int _pricings;

    /// <summary>A model that takes more rounds than are free.</summary>
    public static (Problem Problem, double Optimum) Case { get; } = Knapsacks.Generate(60, 5, 2);

    public static SolveOptions Options { get; } = new() { Method = SolveMethod.DantzigWolfe };

    public Uri Address => _server!.Address;

    public Task Held => _held.Task;

    public static async Task<HeldWorker> StartAsync()
    {
        var worker = new HeldWorker();
        worker._server = await WorkerHost.ServeAsync(worker.OpenJob, Token);
        return worker;
    }

    public static void AssertOptimal(SolveResult result)
    {
        Assert.Equal(SolveStatus.Optimal, result.Solution.Status);
        Assert.Equal(Case.Optimum, result.Solution.Objective!.Value, 1e-6 * Case.Optimum);
    }

    /// <summary>A coordinator of this worker that saves every round.</summary>
    public CoordinatorSettings Settings(string data) => new() { Workers = [Address], Data = data, CheckpointInterval = TimeSpan.Zero };

    public void Release() => _released.TrySetResult();

    public async ValueTask DisposeAsync()
    {
        await _server!.DisposeAsync();
        _runtime.Dispose();
    }

    private IWorker OpenJob()
    {
        var (inner, proxy) = (_runtime.OpenJob(), DispatchProxy.Create<IWorker, Proxy>());
        ((Proxy)proxy).Call = (method, arguments) => method.Name == nameof(IWorker.PriceAsync)
            ? PriceAsync(inner, (PricingRequest)arguments[0]!, (CancellationToken)arguments[1]!)
            : method.Invoke(inner, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        return proxy;
    }

    private async Task<IReadOnlyList<Proposal>> PriceAsync(IWorker inner, PricingRequest request, CancellationToken cancellation)
    {
        if (Interlocked.Increment(ref _pricings) > FreePricings)
        {
            _held.TrySetResult();
            await _released.Task.WaitAsync(cancellation);
        }

        return await inner.PriceAsync(request, cancellation);
    }

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it.")]
    internal class Proxy : DispatchProxy
    {
        public Func<MethodInfo, object?[], object?>? Call { get; set; }

        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) => Call!(targetMethod!, args ?? []);
    }
}
