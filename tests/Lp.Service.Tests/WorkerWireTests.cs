using Google.Protobuf;
using Grpc.Core;
using Lp.Protocol;
using Lp.Workers;
using V1 = Lp.Protocol.V1;

namespace Lp.Service.Tests;

public sealed class WorkerWireTests
{
    // As doubles, more than gRPC's 4 MiB.
    private const int Many = 600_000;

    private static readonly AlgorithmChoice Algorithm = new("any", new Dictionary<string, string> { ["pricing"] = "devex" });
    private static readonly Model Small = Knapsacks.Whole().Model;
    private static readonly Model Large = Knapsacks.Generate(2, Many / 200, 100).Problem.Model;
    private static readonly double[] Numbers = [.. Enumerable.Range(0, Many).Select(k => k / 4.0)];
    private static readonly int[] Indices = [.. Enumerable.Range(0, Many)];

    public static TheoryData<byte[]> MalformedRequests =>
    [
        new byte[] { 0xFF, 0xFF, 0xFF },
        new V1.WorkerRequest().ToByteArray(),
        new V1.WorkerRequest { Solve = new() }.ToByteArray(),
        new V1.WorkerRequest { LoadRecourse = new() { Families = { new V1.RecourseFamily() }, Algorithm = new() } }.ToByteArray(),
        new V1.WorkerRequest { Solve = new() { Model = WithNaN(), Algorithm = new() } }.ToByteArray(),
        new V1.WorkerRequest { SolveRecourse = new() { Point = { double.NaN } } }.ToByteArray(),
        new V1.WorkerRequest { Resolve = new() { Changes = { new V1.SessionChange() } } }.ToByteArray(),
        new V1.WorkerRequest { Resolve = new() { Changes = { new V1.SessionChange { SetCosts = new() { Columns = { 1 } } } } } }
            .ToByteArray(),
    ];

    [Fact]
    public async Task A_model_and_a_solution_over_the_message_limit_arrive_whole()
    {
        var model = Large with
        {
            ColumnKinds = [.. Large.Costs.Select((_, j) => (ColumnKind)(j % 2))],
            RowNames = [.. Large.RowLower.Select((_, i) => $"größe {i}")],
        };
        var answer = new Solution
        {
            Status = SolveStatus.Unbounded,
            Objective = 0,
            Values = [.. Numbers],
            Activities = [1],
            Duals = [2],
            ReducedCosts = [3],
            Farkas = [4],
            Ray = [5],
            Basis = new([BasisStatus.Free, BasisStatus.AtLower], [BasisStatus.Basic, BasisStatus.AtUpper]),
            Iterations = 1L << 40,
            Message = "why",
        };
        var script = new ScriptedWorker { Answer = _ => Task.FromResult(answer) };
        await using var server = await script.ServeAsync();
        await using var worker = await GrpcWorker.ConnectAsync(server.Address, Token);

        AssertSame(answer, await worker.SolveAsync(model, Algorithm, TimeSpan.FromSeconds(1.5), Token));
        AssertSame(new object[] { model, Algorithm, TimeSpan.FromSeconds(1.5) }, script.Received);
        Assert.Equal(3, worker.Threads);
    }

    [Fact]
    public async Task Every_kind_of_change_arrives_in_order()
    {
        double[] Row(double value) => [.. Small.Costs.Select(_ => value)];
        SessionChange[] changes =
        [
            new SessionChange.SetCosts(Indices, Numbers),
            new SessionChange.SetColumnBounds([1], [double.NegativeInfinity], [2]),
            new SessionChange.SetRowBounds([3], [4], [double.PositiveInfinity]),
            new SessionChange.AddColumns(Small.Matrix, Row(1), Row(2), Row(3)),
            new SessionChange.AddRows(Small.Matrix, Row(4), Row(5)),
            new SessionChange.RemoveColumns([6]),
            new SessionChange.RemoveRows([7]),
        ];
        var script = new ScriptedWorker();
        await using var server = await script.ServeAsync();
        await using var worker = await GrpcWorker.ConnectAsync(server.Address, Token);

        await worker.OpenSessionAsync(9, Small, Algorithm, Token);
        await worker.ResolveAsync(9, changes, Token);

        AssertSame((object[])[9, Small, 9, .. changes], script.Received);
    }

    [Fact]
    public async Task Blocks_prices_and_proposals_over_the_message_limit_arrive_whole()
    {
        PricingBlock[] blocks = [new(4, Small, Small.Matrix), new(2, Large, Large.Matrix), new(0, Small, Small.Matrix)];
        var request = new PricingRequest([2, 4], Numbers, 1, WantDuals: true);
        var script = new ScriptedWorker
        {
            Proposals =
            [
                new(2, SolveStatus.Unbounded, new(1, new([1], [2]), new(Indices, Numbers)), new(-1, new([], []), new([3], [4])), [], 8),
                new(4, SolveStatus.Infeasible, null, null, [1, -1], 0),
            ],
        };
        await using var server = await script.ServeAsync();
        await using var worker = await GrpcWorker.ConnectAsync(server.Address, Token);

        await worker.LoadBlocksAsync(blocks, Algorithm, Token);

        AssertSame(script.Proposals, await worker.PriceAsync(request, Token));
        AssertSame((object[])[.. blocks, request], script.Received);
    }

    [Fact]
    public async Task A_call_is_overtaken_and_cancelled_without_harm_to_the_others()
    {
        var script = ScriptedWorker.Endless();
        await using var server = await script.ServeAsync();
        await using var worker = await GrpcWorker.ConnectAsync(server.Address, Token);
        using var stop = new CancellationTokenSource();

        var endless = worker.ResolveAsync(0, [], stop.Token);
        await script.Called.Task.Soon();
        await Task.WhenAll(Enumerable.Range(0, 200).Select(k => worker.OpenSessionAsync(k, Small, Algorithm, Token))).Soon();
        var halfSent = worker.SolveAsync(Large, Algorithm, null, stop.Token);
        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(endless.Soon);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(halfSent.Soon);
        Assert.Empty(await worker.PriceAsync(new([], [], 1, false), Token));
    }

    [Fact]
    public async Task Errors_keep_their_kind_and_leave_the_stream_usable()
    {
        var script = new ScriptedWorker { Answer = _ => throw new InputException("No such algorithm.") };
        await using var server = await script.ServeAsync();
        await using var worker = await GrpcWorker.ConnectAsync(server.Address, Token);

        Assert.Equal("No such algorithm.", (await Assert.ThrowsAsync<InputException>(() => worker.ResolveAsync(0, [], Token))).Message);

        script.Answer = _ => throw new WorkerException("Plugin 'any' failed.");
        var failure = await Assert.ThrowsAsync<WorkerException>(() => worker.ResolveAsync(0, [], Token));
        Assert.Equal($"Worker {worker.Name}: Plugin 'any' failed.", failure.Message);
    }

    [Fact]
    public async Task Leaving_stops_the_running_calls_and_frees_the_job()
    {
        var script = ScriptedWorker.Endless();
        await using var server = await script.ServeAsync();
        var worker = await GrpcWorker.ConnectAsync(server.Address, Token);
        var call = worker.ResolveAsync(0, [], Token);
        await script.Called.Task.Soon();

        await worker.DisposeAsync();

        await script.Freed.Task.Soon();
        await Assert.ThrowsAsync<WorkerLostException>(call.Soon);
    }

    [Fact]
    public async Task A_killed_worker_process_fails_every_later_call()
    {
        using var process = await WorkerProcess.StartAsync();
        await using var worker = await GrpcWorker.ConnectAsync(process.Address, Token);

        process.Kill();

        foreach (var model in new[] { Large, Small })
        {
            var error = await Assert.ThrowsAsync<WorkerLostException>(() => worker.SolveAsync(model, Algorithm, null, Token).Soon());
            Assert.StartsWith($"Worker {worker.Name} was lost: ", error.Message);
        }
    }

    [Theory]
    [MemberData(nameof(MalformedRequests))]
    public async Task A_malformed_request_is_an_invalid_argument(byte[] request)
    {
        await using var server = await new ScriptedWorker().ServeAsync();
        using var channel = Connections.Open(server.Address);
        using var stream = new V1.WorkerService.WorkerServiceClient(channel).Attach(cancellationToken: Token);

        await stream.RequestStream.WriteAsync(new() { Call = 1, Data = ByteString.CopyFrom(request), Last = true }, Token);

        var error = await Assert.ThrowsAsync<RpcException>(() => stream.ResponseStream.MoveNext(Token).Soon());
        Assert.Equal(StatusCode.InvalidArgument, error.StatusCode);
    }

    private static V1.Model WithNaN()
    {
        var wire = Small.ToWire();
        wire.Matrix.Values[0] = double.NaN;
        return wire;
    }
}
