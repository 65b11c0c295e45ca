namespace Lp.Workers;

/// <summary>
/// One job's hold on one worker, in process or over gRPC. Disposing it frees the job's sessions and blocks there.
/// Calls for different sessions, and a session's call and a batch of blocks, may overlap.
/// A cancelled call throws <see cref="OperationCanceledException"/>, an unknown algorithm or option
/// <see cref="InputException"/>, a plugin that throws <see cref="WorkerException"/>, and a lost worker its <see cref="Loss"/>.
/// </summary>
internal interface IWorker : IAsyncDisposable
{
    /// <summary>The worker's address, or another name for messages.</summary>
    string Name { get; }

    /// <summary>The number of solver threads, which share the blocks of a batch.</summary>
    int Threads { get; }

    /// <summary>The names of the worker's plugins, or null if it does not say.</summary>
    IReadOnlyCollection<string>? Algorithms => null;

    /// <summary>What those plugins declare, and which were skipped, or null if it does not say.</summary>
    Plugins.AlgorithmList? Plugins => null;

    /// <summary>Why the hold has ended, if it has. It is set before any call throws it.</summary>
    WorkerLostException? Loss => null;

    /// <summary>Opens a second hold in a process of its own, whose crash the worker survives. It is null if none can be had.</summary>
    Task<IWorker?> IsolateAsync(CancellationToken cancellation) => Task.FromResult<IWorker?>(null);

    /// <summary>Solves a whole model once, with all the threads, and from a basis if one is given.</summary>
    /// <remarks>
    /// A solve with integer columns that is cancelled once it has begun returns its best point and bound, and does not throw.
    /// </remarks>
    Task<Solution> SolveAsync(
        Model model, AlgorithmChoice algorithm, TimeSpan? timeLimit, CancellationToken cancellation, Basis? start = null);

    /// <summary>Has a plugin that is an <see cref="Plugins.IAnalyzer"/> analyse a solved model.</summary>
    Task<Plugins.Analyzed> AnalyzeAsync(
        Model model, Solution answer, AnalysisRequest request, AlgorithmChoice algorithm, TimeSpan? timeLimit, CancellationToken stop) =>
        throw new WorkerException($"Worker {Name} makes no analyses.");

    /// <summary>Loads a model as a warm session, such as a master, replacing any session of that number.</summary>
    Task OpenSessionAsync(int session, Model model, AlgorithmChoice algorithm, CancellationToken cancellation);

    /// <summary>
    /// Applies changes in order and re-solves. The answer has no activities or basis; with integers it has a bound, and no duals.
    /// </summary>
    Task<Solution> ResolveAsync(int session, IReadOnlyList<SessionChange> changes, CancellationToken cancellation);

    /// <summary>Loads blocks, which stay on this worker. Another call adds more, and replaces any of the same number.</summary>
    Task LoadBlocksAsync(IReadOnlyList<PricingBlock> blocks, AlgorithmChoice algorithm, CancellationToken cancellation);

    /// <summary>Solves the requested blocks at the given prices, and returns one proposal for each in the same order.</summary>
    Task<IReadOnlyList<Proposal>> PriceAsync(PricingRequest request, CancellationToken cancellation);

    /// <summary>Loads parcels of blocks, which stay on this worker. Another call adds more, and replaces any of the same number.</summary>
    Task LoadRecourseAsync(IReadOnlyList<RecourseFamily> families, AlgorithmChoice algorithm, CancellationToken cancellation);

    /// <summary>Solves the requested parcels at a first-stage point, and returns one answer for each in the same order.</summary>
    Task<IReadOnlyList<RecourseAnswer>> SolveRecourseAsync(RecourseRequest request, CancellationToken cancellation);

    /// <summary>Asks the job's pricer or separator for its proposals.</summary>
    Task<GeneratedParts> GenerateAsync(GenerationCall call, CancellationToken cancellation) =>
        throw new WorkerException($"Worker {Name} runs no pricers or separators.");

    /// <summary>Frees the blocks or parcels of these numbers, which no call may be using. Unknown ones are ignored.</summary>
    Task ReleaseAsync(int[] blocks, CancellationToken cancellation);
}
