using Lp.Workers;

namespace Lp.Engine.Tracing;

/// <summary>A hold whose every call goes through the solve's watch, so that no method has to count or trace its own.</summary>
internal sealed class TracedWorker(IWorker worker, SolveWatch watch) : IWorker
{
    public string Name => worker.Name;

    public int Threads => worker.Threads;

    public IReadOnlyCollection<string>? Algorithms => worker.Algorithms;

    public WorkerLostException? Loss => worker.Loss;

    public async Task<IWorker?> IsolateAsync(CancellationToken cancellation) =>
        await worker.IsolateAsync(cancellation).ConfigureAwait(false) is { } isolated ? new TracedWorker(isolated, watch) : null;

    public Task<Solution> SolveAsync(
        Model model, AlgorithmChoice algorithm, TimeSpan? timeLimit, CancellationToken cancellation, Basis? start = null) =>
        watch.CallAsync("solve", Name, null, model, () => worker.SolveAsync(model, algorithm, timeLimit, cancellation, start), PivotsOf);

    public Task OpenSessionAsync(int session, Model model, AlgorithmChoice algorithm, CancellationToken cancellation) =>
        LoadAsync(null, () => worker.OpenSessionAsync(session, model, algorithm, cancellation));

    public Task<Solution> ResolveAsync(int session, IReadOnlyList<SessionChange> changes, CancellationToken cancellation) =>
        watch.CallAsync("master", Name, null, null, () => worker.ResolveAsync(session, changes, cancellation), PivotsOf);

    public Task LoadBlocksAsync(IReadOnlyList<PricingBlock> blocks, AlgorithmChoice algorithm, CancellationToken cancellation) =>
        LoadAsync(blocks.Count, () => worker.LoadBlocksAsync(blocks, algorithm, cancellation));

    public Task<IReadOnlyList<Proposal>> PriceAsync(PricingRequest request, CancellationToken cancellation) => watch.CallAsync(
        "blocks", Name, request.Blocks.Length, null, () => worker.PriceAsync(request, cancellation), all => all.Sum(one => one.Iterations));

    public Task LoadRecourseAsync(IReadOnlyList<RecourseFamily> families, AlgorithmChoice algorithm, CancellationToken cancellation) =>
        LoadAsync(families.Sum(family => family.Parcels.Count), () => worker.LoadRecourseAsync(families, algorithm, cancellation));

    public Task<IReadOnlyList<RecourseAnswer>> SolveRecourseAsync(RecourseRequest request, CancellationToken cancellation) =>
        watch.CallAsync(
            "blocks",
            Name,
            request.Parcels.Length,
            null,
            () => worker.SolveRecourseAsync(request, cancellation),
            all => all.Sum(one => one.Iterations));

    public Task<Plugins.Analyzed> AnalyzeAsync(
        Model model, Solution answer, AnalysisRequest request, AlgorithmChoice algorithm, TimeSpan? timeLimit, CancellationToken stop) =>
        watch.CallAsync(
            "solve",
            Name,
            null,
            model,
            () => worker.AnalyzeAsync(model, answer, request, algorithm, timeLimit, stop),
            one => PivotsOf(one.Solution));

    public Task<GeneratedParts> GenerateAsync(GenerationCall call, CancellationToken cancellation) =>
        watch.CallAsync("blocks", Name, null, null, () => worker.GenerateAsync(call, cancellation), _ => 0);

    public Task ReleaseAsync(int[] blocks, CancellationToken cancellation) => worker.ReleaseAsync(blocks, cancellation);

    public ValueTask DisposeAsync() => worker.DisposeAsync();

    private static long PivotsOf(Solution solution) => solution.Iterations;

    private Task<bool> LoadAsync(int? blocks, Func<Task> load)
    {
        async Task<bool> CallAsync()
        {
            await load().ConfigureAwait(false);
            return true;
        }

        return watch.CallAsync("load", Name, blocks, null, CallAsync, _ => 0);
    }
}
