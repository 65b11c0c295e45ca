using Lp.Workers;

namespace Lp.Engine.Tests;

/// <summary>A real worker whose messages a test can count, hold up or spoil.</summary>
internal sealed class WatchedWorker(IWorker inner) : IWorker
{
    public Func<CancellationToken, Task> BeforePricing { get; init; } = _ => Task.CompletedTask;

    public Action<SessionChange> OnChange { get; init; } = _ => { };

    public Func<Solution, Solution> Tamper { get; init; } = solution => solution;

    public string Name => inner.Name;

    public int Threads => inner.Threads;

    public async Task<Solution> SolveAsync(
        Model model, AlgorithmChoice algorithm, TimeSpan? timeLimit, CancellationToken cancellation, Basis? start = null) =>
        Tamper(await inner.SolveAsync(model, algorithm, timeLimit, cancellation, start));

    public Task OpenSessionAsync(int session, Model model, AlgorithmChoice algorithm, CancellationToken cancellation) =>
        inner.OpenSessionAsync(session, model, algorithm, cancellation);

    public async Task<Solution> ResolveAsync(int session, IReadOnlyList<SessionChange> changes, CancellationToken cancellation)
    {
        changes.ToList().ForEach(OnChange);
        return Tamper(await inner.ResolveAsync(session, changes, cancellation));
    }

    public Task LoadBlocksAsync(IReadOnlyList<PricingBlock> blocks, AlgorithmChoice algorithm, CancellationToken cancellation) =>
        inner.LoadBlocksAsync(blocks, algorithm, cancellation);

    public async Task<IReadOnlyList<Proposal>> PriceAsync(PricingRequest request, CancellationToken cancellation)
    {
        await BeforePricing(cancellation);
        return await inner.PriceAsync(request, cancellation);
    }

    public Task LoadRecourseAsync(IReadOnlyList<RecourseFamily> families, AlgorithmChoice algorithm, CancellationToken cancellation) =>
        inner.LoadRecourseAsync(families, algorithm, cancellation);

    public async Task<IReadOnlyList<RecourseAnswer>> SolveRecourseAsync(RecourseRequest request, CancellationToken cancellation)
    {
        await BeforePricing(cancellation);
        return await inner.SolveRecourseAsync(request, cancellation);
    }

    public Task ReleaseAsync(int[] blocks, CancellationToken cancellation) => inner.ReleaseAsync(blocks, cancellation);

    public ValueTask DisposeAsync() => inner.DisposeAsync();
}
