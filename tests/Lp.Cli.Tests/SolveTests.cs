using System.Text.Json;
using Lp.Testing;

namespace Lp.Cli.Tests;

public sealed class SolveTests : IDisposable
{
    private static readonly string[] Decomposed =
        ["solve", Files.Example, "--dec", Files.ExampleBlocks, "--method", "dantzig-wolfe", "--json"];

    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task The_example_is_decomposed_on_worker_processes_started_from_the_apphost()
    {
        var program = Path.Combine(Child.LpfFolder, OperatingSystem.IsWindows() ? "lpf.exe" : "lpf");

        var outcome = await Child.RunAsync(program, "solve", Files.Example, "--dec", Files.ExampleBlocks, "--workers", "2");

        Assert.StartsWith("furniture.lp: optimal", outcome.Exited(0).Output);
        Assert.Contains("62380.2", outcome.Output);
        Assert.Contains("dantzig-wolfe", outcome.Output);
        Assert.Contains("round ", outcome.Errors);
    }

    [Fact]
    public async Task In_process_the_summary_and_the_solution_file_hold_the_optimum() =>
        AssertSolvedExample(await Child.LpfAsync([.. Decomposed, "--threads", "2", "--solution", _files.PathOf("answer.json")]));

    [Fact]
    public async Task A_coordinator_and_its_worker_solve_for_a_client_and_stop_cleanly()
    {
        using var worker = Child.StartLpf("worker", "--listen", "http://127.0.0.1:0", "--threads", "1");
        using var coordinator = Child.StartLpf(
            "coordinator", "--listen", "http://127.0.0.1:0", "--data", _files.PathOf("data"), "--worker", await worker.AddressAsync());
        var server = await coordinator.AddressAsync();

        AssertSolvedExample(await Child.LpfAsync([.. Decomposed, "--server", server, "--solution", _files.PathOf("answer.json")]));
        Assert.Contains("malformed.mps:5:", (await Child.LpfAsync("solve", _files.Malformed, "--server", server)).Exited(2).Errors);

        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        await Task.WhenAll(worker.SignalAsync("TERM"), coordinator.SignalAsync("TERM"));
        (await worker.FinishAsync()).Exited(0);
        (await coordinator.FinishAsync()).Exited(0);
    }

    [Fact]
    public async Task A_server_that_is_not_there_is_a_failure_that_names_it()
    {
        // The port is ours and nothing listens on it.
        using var socket = new System.Net.Sockets.Socket(System.Net.Sockets.SocketType.Stream, System.Net.Sockets.ProtocolType.Tcp);
        socket.Bind(new System.Net.IPEndPoint(System.Net.IPAddress.Loopback, 0));
        var address = $"127.0.0.1:{((System.Net.IPEndPoint)socket.LocalEndPoint!).Port}";

        Assert.Contains(address, (await Child.LpfAsync("solve", Files.Example, "--server", $"http://{address}")).Exited(1).Errors);
    }

    [Fact]
    public async Task Each_status_has_its_exit_code()
    {
        (await Child.LpfAsync("solve", _files.Unbounded)).Exited(4);
        (await Child.LpfAsync("solve", Files.Example, "--time-limit", "0")).Exited(5);
        var failed = await Child.LpfAsync(
            "solve", Files.Example, "--plugins", BuildOutput.TestPlugins, "--algorithm", "throws", "--json");
        Assert.Contains("'throws' failed: out of ideas", failed.Exited(1).Errors);
        Assert.Contains("out of ideas", failed.Json[0].Pinned("solve").GetProperty("message").GetString());
    }

    [Fact]
    public async Task Auto_does_not_decompose_for_an_algorithm_without_duals()
    {
        var outcome = await Child.LpfAsync("solve", "examples/bakery.cor", "--plugins", BuildOutput.TestPlugins, "--algorithm", "throws");

        Assert.Matches("(?s)Solving directly: the algorithm 'throws' gives no duals.*out of ideas", outcome.Exited(1).Errors);
    }

    [Fact]
    public async Task Several_models_share_the_workers_and_exit_with_the_worst_code()
    {
        var outcome = await Child.LpfAsync(
            "solve", _files.Unbounded, _files.Infeasible, _files.Integer, "--relax", "--json", "--workers", "1");

        Assert.Equal(["unbounded", "infeasible", "optimal"], outcome.Exited(3).Json.Select(line => line.GetProperty("status").GetString()));
        Assert.Equal(1.5, outcome.Json[2].GetProperty("objective").GetDouble(), 1e-9);
    }

    [Fact]
    public async Task A_bad_model_is_located_and_does_not_stop_the_next()
    {
        var outcome = await Child.LpfAsync("solve", _files.Malformed, _files.Integer, Files.Example, "--json", "--algorithm", "simplex");

        Assert.Contains("malformed.mps:5:", outcome.Exited(2).Errors);
        Assert.Contains("integer.lp: The model has integer columns", outcome.Errors);
        Assert.Equal("furniture.lp", Assert.Single(outcome.Json).GetProperty("model").GetString());
    }

    [Fact]
    public async Task No_file_is_harmed_by_a_solve_that_never_starts()
    {
        var (old, model) = (_files.Write("old.json", "kept"), _files.Infeasible);

        (await Child.LpfAsync("solve", _files.Malformed, "--solution", old)).Exited(2);
        (await Child.LpfAsync("solve", _files.Malformed, "--solution", _files.PathOf("new.json"))).Exited(2);
        (await Child.LpfAsync("solve", model, "--solution", model)).Exited(2);

        Assert.Equal("kept", File.ReadAllText(old));
        Assert.StartsWith("Minimize", File.ReadAllText(model));
        Assert.Equal(["infeasible.lp", "malformed.mps", "old.json"], Directory.GetFiles(_files.Folder).Select(Path.GetFileName).Order());
    }

    private void AssertSolvedExample(Outcome outcome)
    {
        var summary = Assert.Single(outcome.Exited(0).Json).Pinned("solve");
        Assert.Equal("furniture.lp", summary.GetProperty("model").GetString());
        Assert.Equal(3, summary.GetProperty("blocks").GetInt32());
        Assert.Equal(1, summary.GetProperty("objective").GetDouble() / Files.ExampleOptimum, 1e-6);

        var solution = JsonElement.Parse(File.ReadAllText(_files.PathOf("answer.json"))).Pinned("solve --solution");
        Assert.Equal("hours_lisbon_may", solution.GetProperty("rows")[0].GetProperty("name").GetString());
        Assert.Equal(47, solution.GetProperty("columns").GetArrayLength());
    }
}
