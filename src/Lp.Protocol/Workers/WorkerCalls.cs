using static Lp.Protocol.Fields;
using Call = System.Func<Lp.Workers.IWorker, System.Threading.CancellationToken, System.Threading.Tasks.Task<Lp.Protocol.V1.WorkerReply>>;
using Kind = Lp.Protocol.V1.WorkerRequest.CallOneofCase;

namespace Lp.Protocol;

/// <summary>
/// The worker's side of each call that <see cref="GrpcWorker"/> makes. A new call is a case in <c>WorkerRequest</c>,
/// a method there and a method here: framing, cancellation and errors are common to all.
/// </summary>
internal static class WorkerCalls
{
    /// <summary>Checks and converts a request, and returns the work that answers it.</summary>
    /// <exception cref="ArgumentException">The request is malformed.</exception>
    public static Call Decode(V1.WorkerRequest request) => request.CallCase switch
    {
        Kind.Describe => (worker, _) => Task.FromResult(new V1.WorkerReply { Description = Describe(worker) }),
        Kind.Solve => Decode(request.Solve),
        Kind.Analyze => Decode(request.Analyze),
        Kind.OpenSession => Decode(request.OpenSession),
        Kind.Resolve => Decode(request.Resolve),
        Kind.LoadBlocks => Decode(request.LoadBlocks),
        Kind.Price => Decode(request.Price),
        Kind.LoadRecourse => Decode(request.LoadRecourse),
        Kind.SolveRecourse => Decode(request.SolveRecourse),
        Kind.Generate => Decode(request.Generate),
        Kind.Release => (worker, token) => NoAnswerAsync(worker.ReleaseAsync([.. request.Release.Blocks], token)),
        _ => throw new ArgumentException("The request is empty, or of a kind that this worker's version does not know."),
    };

    private static V1.WorkerDescription Describe(Workers.IWorker worker) =>
        new() { Threads = worker.Threads, Plugins = worker.Plugins?.ToWire() };

    private static Call Decode(V1.SolveRequest request)
    {
        var model = Required(request.Model, "model").FromWire();
        var algorithm = Required(request.Algorithm, "algorithm").FromWire();
        var limit = request.TimeLimit.FromWire();
        var start = request.Start is { } basis ? new Problem(model).WithStart(basis.FromWire()).Start : null;
        return async (worker, token) => new() { Solution = (await worker.SolveAsync(model, algorithm, limit, token, start)).ToWire() };
    }

    private static Call Decode(V1.AnalyzeRequest wire)
    {
        var (model, answer) = (Required(wire.Model, "model").FromWire(), Required(wire.Solution, "solution").FromWire());
        var (request, algorithm) = (Required(wire.Analysis, "analysis").FromWire(), Required(wire.Algorithm, "algorithm").FromWire());
        var limit = wire.TimeLimit.FromWire();
        return async (worker, token) =>
        {
            var (solution, result) = await worker.AnalyzeAsync(model, answer, request, algorithm, limit, token);
            return new() { Analyzed = new() { Solution = solution.ToWire(), Result = result?.ToWire() } };
        };
    }

    private static Call Decode(V1.OpenSessionRequest request)
    {
        var session = request.Session;
        var model = Required(request.Model, "model").FromWire();
        var algorithm = Required(request.Algorithm, "algorithm").FromWire();
        return (worker, token) => NoAnswerAsync(worker.OpenSessionAsync(session, model, algorithm, token));
    }

    private static Call Decode(V1.ResolveRequest request)
    {
        var session = request.Session;
        var changes = request.Changes.Select(change => change.FromWire()).ToArray();
        return async (worker, token) => new() { Solution = (await worker.ResolveAsync(session, changes, token)).ToWire() };
    }

    private static Call Decode(V1.LoadBlocksRequest request)
    {
        var blocks = request.Blocks.Select(block => block.FromWire()).ToArray();
        var algorithm = Required(request.Algorithm, "algorithm").FromWire();
        return (worker, token) => NoAnswerAsync(worker.LoadBlocksAsync(blocks, algorithm, token));
    }

    private static Call Decode(V1.PriceRequest request)
    {
        var (pricing, known) = (request.FromWire(), request.KnownVertices.ToArray());
        return async (worker, token) => new() { Proposals = (await worker.PriceAsync(pricing, token)).ToWire(known) };
    }

    private static Call Decode(V1.LoadRecourseRequest request)
    {
        var families = request.Families.Select(family => family.FromWire()).ToArray();
        var algorithm = Required(request.Algorithm, "algorithm").FromWire();
        return (worker, token) => NoAnswerAsync(worker.LoadRecourseAsync(families, algorithm, token));
    }

    private static Call Decode(V1.SolveRecourseRequest request)
    {
        var recourse = request.FromWire();
        return async (worker, token) => new() { Recourse = (await worker.SolveRecourseAsync(recourse, token)).ToWire() };
    }

    private static Call Decode(V1.GenerateRequest request)
    {
        var call = request.FromWire();
        return async (worker, token) => new() { Generated = (await worker.GenerateAsync(call, token)).ToWire() };
    }

    private static async Task<V1.WorkerReply> NoAnswerAsync(Task work)
    {
        await work;
        return new();
    }
}
