using System.Collections.Concurrent;
using Lp.Hosting;
using Lp.Worker;
using Lp.Workers;

namespace Lp.Service.Tests;

/// <summary>Stands in for the runtime behind a real worker service: it records what arrives, and answers as the test says.</summary>
internal sealed class ScriptedWorker : IWorker
{
    public string Name => "scripted";

    public int Threads => 3;

    public Func<CancellationToken, Task<Solution>> Answer { get; set; } = _ => Task.FromResult(new Solution { Status = SolveStatus.Limit });

    public IReadOnlyList<Proposal> Proposals { get; set; } = [];

    public ConcurrentQueue<object?> Received { get; } = new();

    public TaskCompletionSource Called { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public TaskCompletionSource Freed { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>A worker whose solves end only when they are cancelled.</summary>
    public static ScriptedWorker Endless() => new() { Answer = token => new TaskCompletionSource<Solution>().Task.WaitAsync(token) };

    public Task<GrpcServer> ServeAsync() => WorkerHost.ServeAsync(() => this, Token);

    public Task<Solution> SolveAsync(
        Model model, AlgorithmChoice algorithm, TimeSpan? timeLimit, CancellationToken cancellation, Basis? start = null)
    {
        Record(model, algorithm, timeLimit);
        return Answer(cancellation);
    }

    public Task OpenSessionAsync(int session, Model model, AlgorithmChoice algorithm, CancellationToken cancellation)
    {
        Record(session, model);
        return Task.CompletedTask;
    }

    public Task<Solution> ResolveAsync(int session, IReadOnlyList<SessionChange> changes, CancellationToken cancellation)
    {
        Record([session, .. changes]);
        return Answer(cancellation);
    }

    public Task LoadBlocksAsync(IReadOnlyList<PricingBlock> blocks, AlgorithmChoice algorithm, CancellationToken cancellation)
    {
        Record([.. blocks]);
        return Task.CompletedTask;
    }

    public Task<IReadOnlyList<Proposal>> PriceAsync(PricingRequest request, CancellationToken cancellation)
    {
        Record(request);
        return Task.FromResult(Proposals);
    }

    public Task LoadRecourseAsync(IReadOnlyList<RecourseFamily> families, AlgorithmChoice algorithm, CancellationToken cancellation)
    {
        Record([.. families]);
        return Task.CompletedTask;
    }

    public Task<IReadOnlyList<RecourseAnswer>> SolveRecourseAsync(RecourseRequest request, CancellationToken cancellation)
    {
        Record(request);
        return Task.FromResult<IReadOnlyList<RecourseAnswer>>([]);
    }

    public Task ReleaseAsync(int[] blocks, CancellationToken cancellation)
    {
        Record(blocks);
        return Task.CompletedTask;
    }

    public ValueTask DisposeAsync()
    {
        Freed.TrySetResult();
        return default;
    }

    private void Record(params object?[] items)
    {
        foreach (var item in items)
            Received.Enqueue(item);
        Called.TrySetResult();
    }
}
