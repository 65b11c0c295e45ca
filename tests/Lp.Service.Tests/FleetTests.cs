using System.Net;
using System.Net.Sockets;
using Lp.Coordinator;
using Lp.Engine;
using Lp.Protocol;
using Lp.Testing;
using Lp.Worker;
using Lp.Workers;

namespace Lp.Service.Tests;

public sealed class FleetTests
{
    private static readonly (Problem Problem, double Optimum) Blocks = Knapsacks.Generate(blocks: 20, items: 5, rowsPerBlock: 2);

    [Fact]
    public async Task Blocks_and_master_leave_a_killed_process()
    {
        using var first = await WorkerProcess.StartAsync();
        using var second = await WorkerProcess.StartAsync();
        await using var fleet = Open(first.Address, second.Address);
        await UntilAsync(fleet, view => view.Workers.Count == 2);
        var listener = new Listener();
        listener.On(
            "The master is on worker ",
            note => (note.EndsWith($":{first.Address.Port}.", StringComparison.Ordinal) ? first : second).Kill());

        await SolvesAsync(fleet, listener);

        Assert.Single(listener.Heard, message => message.Contains(" was lost: "));
        Assert.Equal(2, listener.Heard.Count(message => message.StartsWith("The master is on", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_block_that_kills_processes_fails_its_job_and_leaves_a_worker_for_the_next()
    {
        using var first = await WorkerProcess.StartAsync("--plugins", BuildOutput.TestPlugins);
        using var second = await WorkerProcess.StartAsync("--plugins", BuildOutput.TestPlugins);
        var model = Blocks.Problem.Model;
        var poisoned = new Problem(model with { RowUpper = model.RowUpper.SetItem(15, 666) }, Blocks.Problem.Structure);
        await using var fleet = Open(first.Address, second.Address);

        var result = await SolveEngine.SolveAsync(
            poisoned, new() { Algorithm = "crashes", Method = SolveMethod.DantzigWolfe }, fleet, null, Token);

        Assert.Equal(SolveStatus.Failed, result.Solution.Status);
        Assert.Matches(
            $"killing workers on the block of row {model.RowName(15)}: .* crashed: exit code .*, out of luck", result.Solution.Message);
        await using var next = Open(first.Address, second.Address);
        await SolvesAsync(next, new Listener());
    }

    [Fact]
    public async Task A_malformed_request_to_an_isolated_process_is_an_invalid_argument()
    {
        using var worker = await WorkerProcess.StartAsync();
        using var channel = Connections.Open(worker.Address);
        using var stream = new Protocol.V1.WorkerService.WorkerServiceClient(channel)
            .Attach(new() { { WorkerConnection.IsolatedHeader, "1" } }, cancellationToken: Token);

        await stream.RequestStream.WriteAsync(new() { Call = 1, Last = true }, Token);

        var error = await Assert.ThrowsAsync<Grpc.Core.RpcException>(() => stream.ResponseStream.MoveNext(Token).Soon());
        Assert.Equal(Grpc.Core.StatusCode.InvalidArgument, error.StatusCode);
    }

    [Fact]
    public async Task A_name_is_resolved_again_and_a_job_waits_until_it_has_a_worker()
    {
        await using var worker = await WorkerHost.StartAsync(new() { Threads = 1 }, Token);
        var listener = new Listener();
        var isKnown = false;
        Task<IPAddress[]> ResolveAsync(string name, CancellationToken _) => Volatile.Read(ref isKnown)
            ? Task.FromResult<IPAddress[]>([IPAddress.IPv6Loopback, IPAddress.Loopback])
            : throw new SocketException((int)SocketError.HostNotFound);
        listener.On("Waiting for a worker with the algorithm 'dual'. pool.test cannot be resolved", _ => Volatile.Write(ref isKnown, true));
        await using var fleet = new RemoteFleet([new(new($"dns://pool.test:{worker.Address.Port}"), ResolveAsync)], ConnectAsync);

        await SolvesAsync(fleet, listener);

        Assert.Equal($"http://127.0.0.1:{worker.Address.Port}", Assert.Single(fleet.View.Workers).Name);
    }

    [Fact]
    public async Task A_worker_that_stops_is_not_blamed_on_its_work_and_is_taken_back_when_it_returns()
    {
        var script = ScriptedWorker.Endless();
        await using var stopping = await script.ServeAsync();
        await using var fleet = Open(stopping.Address);
        var solve = SolveEngine.SolveAsync(Knapsacks.Whole(), new(), fleet, null, Token);
        await script.Called.Task.Soon();
        var hold = fleet.View.Workers[0];

        await stopping.DisposeAsync();
        await using var again = await WorkerHost.StartAsync(new() { Listen = stopping.Address, Threads = 1 }, Token);

        await solve.Soon();
        Assert.Equal((SolveStatus.Optimal, LossKind.Drained), ((await solve).Solution.Status, hold.Loss!.Kind));
    }

    [Fact]
    public async Task A_coordinator_solves_on_the_workers_of_a_name_although_another_is_down()
    {
        await using var worker = await WorkerHost.StartAsync(new() { Threads = 1 }, Token);
        using var port = DeadPort(out var dead);
        await using var cluster = await Cluster.StartAsync(new() { Workers = [dead, new($"dns://localhost:{worker.Address.Port}")] });

        var job = await cluster.Client.SolveAsync(Blocks.Problem, null, null, Token);

        Assert.Equal(Blocks.Optimum, job.Result.Solution.Objective!.Value, 1e-6 * Blocks.Optimum);
    }

    [Fact]
    public async Task A_job_that_ends_lets_its_workers_go()
    {
        var script = new ScriptedWorker();
        await using var worker = await script.ServeAsync();
        await using (var fleet = Open(worker.Address))
            await UntilAsync(fleet, view => view.Workers.Count == 1);

        await script.Freed.Task.Soon();
    }

    [Theory]
    [InlineData("dns://pool.test")]
    [InlineData("dns:///pool.test:5101")]
    [InlineData("dns://127.0.0.1:5101")]
    [InlineData("dns://pool.test:5101/path")]
    public void A_malformed_name_is_refused(string url) =>
        Assert.Contains("dns://NAME:PORT", Assert.Throws<InputException>(() => WorkerNames.Check(new(url))).Message);

    private static Task<GrpcWorker> ConnectAsync(WorkerAddress address, CancellationToken stop) => GrpcWorker.ConnectAsync(address, stop);

    private static RemoteFleet Open(params Uri[] urls) => new(
        [.. urls.Select(url => new WorkerNames(url, (_, _) => throw new InvalidOperationException("Nothing is to be resolved.")))],
        ConnectAsync);

    private static async Task UntilAsync(RemoteFleet fleet, Func<FleetView, bool> holds)
    {
        for (var view = fleet.View; !holds(view); view = fleet.View)
            await view.Changed!.Soon();
    }

    private static async Task SolvesAsync(IFleet fleet, Listener listener)
    {
        var solve = SolveEngine.SolveAsync(Blocks.Problem, new() { Method = SolveMethod.DantzigWolfe }, fleet, listener, Token);
        await solve.Soon();
        var solution = (await solve).Solution;
        Assert.True(solution.Status == SolveStatus.Optimal, solution.Message);
        Assert.Equal(Blocks.Optimum, solution.Objective!.Value, 1e-6 * Blocks.Optimum);
    }

    /// <summary>Acts once on a message, while the solve waits.</summary>
    private sealed class Listener : ISolveObserver
    {
        private (string Start, Action<string> Act)? _cue;

        public List<string> Heard { get; } = [];

        public void On(string start, Action<string> act) => _cue = (start, act);

        public void Warned(string message) => Heard.Add(message);

        public void Noted(string message)
        {
            Heard.Add(message);
            if (_cue is not var (start, act) || !message.StartsWith(start, StringComparison.Ordinal))
                return;
            _cue = null;
            act(message);
        }
    }
}
