using System.Collections.Concurrent;
using Lp.Workers;

namespace Lp.Engine.Tests;

/// <summary>A call as a test's script sees it, before it is made.</summary>
internal sealed record Call(MortalWorker Hold, string Kind, int[] Blocks);

/// <summary>A real hold in process that a script can end at any call, as a hold over gRPC may end.</summary>
internal sealed class MortalWorker(string name, ScriptedFleet fleet, MortalWorker? host = null) : IWorker
{
    private readonly IWorker _inner = fleet.Runtime.OpenJob();
    private WorkerLostException? _loss;

    public string Name => name;

    public int Threads => 1;

    public IReadOnlyCollection<string>? Algorithms { get; init; }

    public WorkerLostException? Loss => host?.Loss ?? Volatile.Read(ref _loss);

    public bool IsIsolated => host is not null;

    /// <summary>The blocks that have been loaded and not released.</summary>
    public ConcurrentDictionary<int, bool> Held { get; } = [];

    /// <summary>Ends the whole worker.</summary>
    public void Kill(LossKind kind = LossKind.Vanished) => (host ?? this).End(kind);

    /// <summary>Ends this hold's process, as a faulty plugin would.</summary>
    public void Crash() => End(IsIsolated ? LossKind.Crashed : LossKind.Vanished);

    public Task<IWorker?> IsolateAsync(CancellationToken cancellation) =>
        Task.FromResult<IWorker?>(Loss is null ? new MortalWorker(name, fleet, this) : null);

    public Task<Solution> SolveAsync(
        Model model, AlgorithmChoice algorithm, TimeSpan? timeLimit, CancellationToken cancellation, Basis? start = null) =>
        AskAsync("whole", [], () => _inner.SolveAsync(model, algorithm, timeLimit, cancellation, start));

    public Task OpenSessionAsync(int session, Model model, AlgorithmChoice algorithm, CancellationToken cancellation) =>
        TellAsync("open", [], () => _inner.OpenSessionAsync(session, model, algorithm, cancellation));

    public Task<Solution> ResolveAsync(int session, IReadOnlyList<SessionChange> changes, CancellationToken cancellation) =>
        AskAsync("master", [], () => _inner.ResolveAsync(session, changes, cancellation));

    public Task LoadBlocksAsync(IReadOnlyList<PricingBlock> blocks, AlgorithmChoice algorithm, CancellationToken cancellation) =>
        TellAsync("load", Keep(blocks.Select(block => block.Id)), () => _inner.LoadBlocksAsync(blocks, algorithm, cancellation));

    public Task<IReadOnlyList<Proposal>> PriceAsync(PricingRequest request, CancellationToken cancellation) =>
        AskAsync("blocks", request.Blocks, () => _inner.PriceAsync(request, cancellation));

    public Task LoadRecourseAsync(IReadOnlyList<RecourseFamily> families, AlgorithmChoice algorithm, CancellationToken cancellation) =>
        TellAsync(
        "load",
        Keep(families.SelectMany(family => family.Parcels, (_, parcel) => parcel.Id)),
        () => _inner.LoadRecourseAsync(families, algorithm, cancellation));

    public Task<IReadOnlyList<RecourseAnswer>> SolveRecourseAsync(RecourseRequest request, CancellationToken cancellation) =>
        AskAsync("blocks", request.Parcels, () => _inner.SolveRecourseAsync(request, cancellation));

    public Task ReleaseAsync(int[] blocks, CancellationToken cancellation)
    {
        Array.ForEach(blocks, block => Held.TryRemove(block, out _));
        return TellAsync("release", blocks, () => _inner.ReleaseAsync(blocks, cancellation));
    }

    public ValueTask DisposeAsync() => _inner.DisposeAsync();

    private void End(LossKind kind) => Interlocked.CompareExchange(ref _loss, new(kind, $"Worker {name} {kind}."), null);

    private int[] Keep(IEnumerable<int> blocks) => [.. blocks.Where(block => Held[block] = true)];

    private Task<bool> TellAsync(string kind, int[] blocks, Func<Task> call) => AskAsync(kind, blocks, async () =>
    {
        await call();
        return true;
    });

    private async Task<T> AskAsync<T>(string kind, int[] blocks, Func<Task<T>> call)
    {
        fleet.Before(new Call(this, kind, blocks));
        var answer = Loss is { } before ? throw before : await call();
        return Loss is { } meanwhile ? throw meanwhile : answer;
    }
}
