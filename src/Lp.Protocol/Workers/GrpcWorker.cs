using Lp.Workers;
using static Lp.Protocol.Fields;

namespace Lp.Protocol;

/// <summary>A worker in another process. Each method makes the request that <see cref="WorkerCalls"/> takes apart there.</summary>
internal sealed class GrpcWorker : IWorker
{
    // Blocks go in several calls, so that neither side holds a second copy of them all.
    private const long BatchBytes = 8 << 20;

    // Each piece of a family repeats its matrix and gets sessions of its own, so only a very large one is split.
    private const long FamilyBytes = 256 << 20;

    // A process may be slow to start on a busy machine, and pings find a worker that has gone meanwhile.
    private static readonly TimeSpan IsolationTimeout = TimeSpan.FromMinutes(1);

    private readonly WorkerConnection _connection;
    private readonly KnownVertices _vertices = new();

    private GrpcWorker(WorkerConnection connection) => _connection = connection;

    public string Name => _connection.Name;

    public int Threads { get; private set; }

    public IReadOnlyCollection<string>? Algorithms { get; private set; }

    public Plugins.AlgorithmList? Plugins { get; private set; }

    public WorkerLostException? Loss => _connection.Loss;

    /// <summary>Completes when the hold has a <see cref="Loss"/>.</summary>
    public Task Ended => _connection.Ended;

    /// <summary>Opens a job on the worker at an address.</summary>
    /// <exception cref="WorkerException">No worker answers there.</exception>
    /// <exception cref="InputException">The address is not of the form http://HOST:PORT.</exception>
    public static async Task<IWorker> ConnectAsync(Uri address, CancellationToken cancellation) =>
        await ConnectAsync(new WorkerAddress(address), cancellation).ConfigureAwait(false);

    /// <inheritdoc cref="ConnectAsync(Uri, CancellationToken)"/>
    public static Task<GrpcWorker> ConnectAsync(WorkerAddress address, CancellationToken cancellation) =>
        GreetAsync(new WorkerConnection(address), Connections.ConnectTimeout, cancellation);

    public async Task<IWorker?> IsolateAsync(CancellationToken cancellation)
    {
        try
        {
            return Loss is null ? await GreetAsync(_connection.Isolate(), IsolationTimeout, cancellation).ConfigureAwait(false) : null;
        }
        catch (Exception error) when (error is WorkerException or ObjectDisposedException)
        {
            return null;
        }
    }

    public async Task<Solution> SolveAsync(
        Model model, AlgorithmChoice algorithm, TimeSpan? timeLimit, CancellationToken cancellation, Basis? start = null)
    {
        WireSize.CheckFits(WireSize.Of(model));
        var request = new V1.SolveRequest { Model = model.ToWire(), Algorithm = algorithm.ToWire(), TimeLimit = LimitToWire(timeLimit) };
        request.Start = start?.ToWire();
        return await CallAsync(new() { Solve = request }, ReadSolution, cancellation).ConfigureAwait(false);
    }

    public Task<Plugins.Analyzed> AnalyzeAsync(
        Model model, Solution answer, AnalysisRequest request, AlgorithmChoice algorithm, TimeSpan? timeLimit, CancellationToken stop)
    {
        WireSize.CheckFits(WireSize.Of(model));
        var wire = new V1.AnalyzeRequest
        {
            Model = model.ToWire(),
            Solution = answer.ToWire(),
            Analysis = request.ToWire(),
            Algorithm = algorithm.ToWire(),
            TimeLimit = LimitToWire(timeLimit),
        };
        static Plugins.Analyzed Read(V1.Analyzed found) => new(Required(found.Solution, "solution").FromWire(), found.Result?.FromWire());
        return CallAsync(new() { Analyze = wire }, reply => Read(Required(reply.Analyzed, "analyzed")), stop);
    }

    public async Task OpenSessionAsync(int session, Model model, AlgorithmChoice algorithm, CancellationToken cancellation)
    {
        WireSize.CheckFits(WireSize.Of(model));
        var request = new V1.OpenSessionRequest { Session = session, Model = model.ToWire(), Algorithm = algorithm.ToWire() };
        await _connection.CallAsync(new() { OpenSession = request }, cancellation).ConfigureAwait(false);
    }

    public Task<Solution> ResolveAsync(int session, IReadOnlyList<SessionChange> changes, CancellationToken cancellation)
    {
        var request = new V1.ResolveRequest { Session = session, Changes = { changes.Select(change => change.ToWire()) } };
        return CallAsync(new() { Resolve = request }, ReadSolution, cancellation);
    }

    public async Task LoadBlocksAsync(IReadOnlyList<PricingBlock> blocks, AlgorithmChoice algorithm, CancellationToken cancellation)
    {
        foreach (var batch in Batches.Of(blocks, WireSize.Of, BatchBytes).DefaultIfEmpty([]))
        {
            WireSize.CheckFits(batch.Sum(WireSize.Of));
            var request = new V1.LoadBlocksRequest { Blocks = { batch.Select(block => block.ToWire()) }, Algorithm = algorithm.ToWire() };
            await _connection.CallAsync(new() { LoadBlocks = request }, cancellation).ConfigureAwait(false);
        }
    }

    public Task<IReadOnlyList<Proposal>> PriceAsync(PricingRequest request, CancellationToken cancellation)
    {
        var (wire, known) = (request.ToWire(), _vertices.Of(request.Blocks));
        wire.KnownVertices.Add(Array.ConvertAll(known, vertex => vertex?.Serial ?? 0));
        return CallAsync(
            new() { Price = wire }, reply => _vertices.Keep(Required(reply.Proposals, "proposals").FromWire(known)), cancellation);
    }

    public async Task LoadRecourseAsync(IReadOnlyList<RecourseFamily> families, AlgorithmChoice algorithm, CancellationToken cancellation)
    {
        var pieces = families.SelectMany(
            family => Batches.Of(family.Parcels, WireSize.Of, FamilyBytes).Select(parcels => family with { Parcels = parcels }));
        foreach (var batch in Batches.Of(pieces, WireSize.Of, BatchBytes))
        {
            WireSize.CheckFits(batch.Sum(WireSize.Of));
            var request = new V1.LoadRecourseRequest { Algorithm = algorithm.ToWire() };
            request.Families.Add(batch.Select(piece => piece.ToWire()));
            await _connection.CallAsync(new() { LoadRecourse = request }, cancellation).ConfigureAwait(false);
        }
    }

    public Task<IReadOnlyList<RecourseAnswer>> SolveRecourseAsync(RecourseRequest request, CancellationToken cancellation) =>
        CallAsync(new() { SolveRecourse = request.ToWire() }, reply => Required(reply.Recourse, "recourse").FromWire(), cancellation);

    public Task<GeneratedParts> GenerateAsync(GenerationCall call, CancellationToken cancellation)
    {
        if (call.Start is { } model)
            WireSize.CheckFits(WireSize.Of(model));
        return CallAsync(new() { Generate = call.ToWire() }, reply => Required(reply.Generated, "generated").FromWire(), cancellation);
    }

    public Task ReleaseAsync(int[] blocks, CancellationToken cancellation)
    {
        _vertices.Forget(blocks);
        return _connection.CallAsync(new() { Release = new() { Blocks = { blocks } } }, cancellation);
    }

    public ValueTask DisposeAsync() => _connection.DisposeAsync();

    private static async Task<GrpcWorker> GreetAsync(WorkerConnection connection, TimeSpan patience, CancellationToken cancellation)
    {
        var worker = new GrpcWorker(connection);
        try
        {
            var asking = worker.CallAsync(new() { Describe = new() }, reply => Required(reply.Description, "description"), default);
            var description = await asking.WaitAsync(patience, cancellation).ConfigureAwait(false);
            (worker.Threads, worker.Plugins) = (Math.Max(1, description.Threads), description.Plugins?.FromWire());
            worker.Algorithms = worker.Plugins?.Algorithms.Select(algorithm => algorithm.Name).ToArray();
            return worker;
        }
        catch (Exception error)
        {
            await worker.DisposeAsync().ConfigureAwait(false);
            if (error is TimeoutException)
                throw new WorkerException($"Worker {worker.Name} cannot be reached: no answer in {patience.TotalSeconds} s.");
            throw;
        }
    }

    private static Solution ReadSolution(V1.WorkerReply reply) => Required(reply.Solution, "solution").FromWire();

    private async Task<T> CallAsync<T>(V1.WorkerRequest request, Func<V1.WorkerReply, T> read, CancellationToken cancellation)
    {
        var reply = await _connection.CallAsync(request, cancellation).ConfigureAwait(false);
        try
        {
            return read(reply);
        }
        catch (ArgumentException error)
        {
            throw new WorkerException($"Worker {Name} sent a malformed reply: {error.Message}", error);
        }
    }
}
