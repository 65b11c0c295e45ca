using System.Diagnostics;
using Lp.Plugins;
using Lp.Workers;

namespace Lp.Runtime;

/// <summary>One job's sessions and blocks on the solver threads of this process.</summary>
internal sealed class LocalWorker(PluginCatalog catalog, SolverThreads threads, CancellationToken workerStopping) : IWorker
{
    private readonly JobCalls _calls = new(threads, workerStopping);
    private readonly Lock _gate = new();
    private readonly Dictionary<int, NumberedSession> _sessions = [];
    private readonly Dictionary<int, BlockSession> _blocks = [];
    private readonly ParcelStore _parcels = new();
    private Generation? _generator;

    public string Name => "in process";

    public int Threads => threads.Count;

    public IReadOnlyCollection<string> Algorithms => [.. catalog.Plugins.Select(plugin => plugin.Name)];

    public AlgorithmList Plugins => catalog.Describe();

    public async Task<Solution> SolveAsync(
        Model model, AlgorithmChoice algorithm, TimeSpan? timeLimit, CancellationToken cancellation, Basis? start = null)
    {
        var plugin = catalog.Resolve(algorithm);
        plugin.CheckTakesFunctions(model);
        plugin.CheckTakesIntegers(model);
        if (start is not null)
            plugin.CheckCanStart();
        var asked = Stopwatch.GetTimestamp();
        Solution? solution = null;
        try
        {
            await _calls.RunAsync(1, _ => plugin, Solve, cancellation).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested && solution is not null && model.HasIntegers)
        {
            // A search that is cut short still has an incumbent and a bound to give.
        }

        return solution!;

        void Solve(int index, CancellationToken token)
        {
            // The wait for a free thread counts against the limit.
            var left = timeLimit - Stopwatch.GetElapsedTime(asked);
            var context = new SolveContext
            {
                Cancellation = token,
                TimeLimit = left < TimeSpan.Zero ? TimeSpan.Zero : left,
                Gap = algorithm.Gap,
                Threads = Threads,
                Start = start,
                Observer = Recorder.Current?.Watch(model),
            };
            solution = plugin.Algorithm.Solve(model, algorithm.Options, context)
                ?? throw new InvalidOperationException("It returned no solution.");
            if (solution.Status == SolveStatus.Cancelled)
                token.ThrowIfCancellationRequested();
        }
    }

    public async Task<Analyzed> AnalyzeAsync(
        Model model, Solution answer, AnalysisRequest request, AlgorithmChoice algorithm, TimeSpan? timeLimit, CancellationToken stop)
    {
        var plugin = catalog.Resolve(algorithm);
        var analyzer = plugin.Algorithm as IAnalyzer ?? throw new InputException($"The algorithm '{plugin.Name}' makes no analyses.");
        Analyzed? analyzed = null;
        await _calls.RunAsync(1, _ => plugin, Analyze, stop).ConfigureAwait(false);
        return analyzed!;

        void Analyze(int index, CancellationToken token)
        {
            var context = new SolveContext { Cancellation = token, TimeLimit = timeLimit, Observer = Recorder.Current?.Watch(model) };
            analyzed = analyzer.Analyze(model, answer, request, context) ?? throw new InvalidOperationException("It returned nothing.");
        }
    }

    public async Task OpenSessionAsync(int session, Model model, AlgorithmChoice algorithm, CancellationToken cancellation)
    {
        var plugin = catalog.Resolve(algorithm);
        plugin.CheckTakesIntegers(model);
        if (!model.HasIntegers)
            plugin.CheckCanDecompose();
        await _calls.RunAsync(1, _ => plugin, Open, cancellation).ConfigureAwait(false);

        void Open(int index, CancellationToken token) => Keep(
            _sessions,
            session,
            new NumberedSession(plugin, plugin.OpenSession(model, algorithm.Options), model.HasIntegers) { Gap = algorithm.Gap });
    }

    public async Task<Solution> ResolveAsync(int session, IReadOnlyList<SessionChange> changes, CancellationToken cancellation)
    {
        NumberedSession held;
        lock (_gate)
            held = _sessions.GetValueOrDefault(session) ?? throw new WorkerException($"Session {session} is not open on this worker.");

        Solution? solution = null;
        await _calls.RunAsync(1, _ => held.Plugin, (_, token) => solution = held.Resolve(changes, token), cancellation)
            .ConfigureAwait(false);
        return solution!;
    }

    public async Task LoadBlocksAsync(IReadOnlyList<PricingBlock> blocks, AlgorithmChoice algorithm, CancellationToken cancellation)
    {
        var plugin = catalog.Resolve(algorithm);
        if (blocks.Any(block => block.Model.HasIntegers))
            plugin.CheckCanPriceIntegers();
        if (blocks.Any(block => !block.Model.HasIntegers))
            plugin.CheckCanDecompose();
        await _calls.RunAsync(blocks.Count, _ => plugin, Load, cancellation).ConfigureAwait(false);

        void Load(int index, CancellationToken token)
        {
            var block = blocks[index];
            var links = new BlockLinks(block);
            var session = plugin.OpenSession(block.Model, algorithm.Options);

            // A priced objective is a small difference of large sums, so a gap relative to it would mean nothing.
            Keep(_blocks, block.Id, new BlockSession(block.Id, block.Model, links, plugin, session) { Gap = 0 });
        }
    }

    public async Task<IReadOnlyList<Proposal>> PriceAsync(PricingRequest request, CancellationToken cancellation)
    {
        var blocks = FindBlocks(request.Blocks);
        var proposals = new Proposal[blocks.Length];
        var bounds = request.Bounds.Count == 0 ? null : request.Bounds.ToDictionary(entry => entry.Block);
        await _calls.RunAsync(blocks.Length, k => blocks[k].Plugin, Price, cancellation).ConfigureAwait(false);
        return proposals;

        void Price(int k, CancellationToken token) =>
            proposals[k] = blocks[k].Price(request, bounds?.GetValueOrDefault(request.Blocks[k]), token);
    }

    public Task LoadRecourseAsync(IReadOnlyList<RecourseFamily> families, AlgorithmChoice algorithm, CancellationToken cancellation)
    {
        var plugin = catalog.Resolve(algorithm);
        plugin.CheckCanDecompose();
        _parcels.Load(families, plugin, algorithm.Options);
        return Task.CompletedTask;
    }

    public async Task<IReadOnlyList<RecourseAnswer>> SolveRecourseAsync(RecourseRequest request, CancellationToken cancellation)
    {
        var parcels = _parcels.Find(request.Parcels);
        var answers = new RecourseAnswer[parcels.Length];
        await _calls.RunAsync(parcels.Length, k => parcels[k].Family.Plugin, Solve, cancellation).ConfigureAwait(false);
        return answers;

        void Solve(int k, CancellationToken token) => answers[k] = parcels[k].Family.Solve(parcels[k], request, token);
    }

    public async Task<GeneratedParts> GenerateAsync(GenerationCall call, CancellationToken cancellation)
    {
        var plugin = catalog.Resolve(new AlgorithmChoice(call.Source.Plugin!, call.Source.Options));
        GeneratedParts? proposals = null;
        await _calls.RunAsync(1, _ => plugin, Generate, cancellation).ConfigureAwait(false);
        return proposals!;

        void Generate(int index, CancellationToken token)
        {
            _generator = call.Start is { } model
                ? GeneratingPlugin.Open(plugin, call.Source, model)
                : _generator ?? throw new WorkerException($"The {call.Source.Role} is not open on this worker.");
            proposals = _generator.Ask(call.Vector, call.Weight, token);
        }
    }

    public Task ReleaseAsync(int[] blocks, CancellationToken cancellation)
    {
        foreach (var id in blocks)
        {
            BlockSession? block;
            lock (_gate)
                _blocks.Remove(id, out block);
            block?.Close();
        }

        _parcels.Release(blocks);
        return Task.CompletedTask;
    }

    public async ValueTask DisposeAsync()
    {
        await _calls.DisposeAsync().ConfigureAwait(false);
        HeldSession[] held;
        lock (_gate)
        {
            held = [.. _sessions.Values, .. _blocks.Values];
            _sessions.Clear();
            _blocks.Clear();
        }

        foreach (var session in held)
            session.Close();
        _parcels.Close();
    }

    private BlockSession[] FindBlocks(int[] ids)
    {
        var blocks = new BlockSession[ids.Length];
        lock (_gate)
        {
            for (var k = 0; k < ids.Length; k++)
                blocks[k] = _blocks.GetValueOrDefault(ids[k]) ?? throw new WorkerException($"Block {ids[k]} is not on this worker.");
        }

        return blocks;
    }

    private void Keep<T>(Dictionary<int, T> held, int number, T session)
        where T : HeldSession
    {
        T? replaced;
        lock (_gate)
        {
            held.Remove(number, out replaced);
            held.Add(number, session);
        }

        replaced?.Close();
    }
}
