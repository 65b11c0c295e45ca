using System.Diagnostics;
using System.Globalization;
using Lp.Testing;

namespace Lp.Cli.Tests;

/// <summary>What happens in the middle of a solve, which a plugin holds open.</summary>
public sealed class ProcessTests
{
    private static readonly string[] Waiting =
        ["solve", Files.Example, "--plugins", BuildOutput.TestPlugins, "--algorithm", "waits", "--json"];

    [Theory]
    [InlineData("--threads")]
    [InlineData("--workers")]
    public async Task A_signal_cancels_the_solve_prints_its_summary_and_leaves_no_process(string way)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals to send.");
        using var lpf = Child.StartLpf([.. Waiting, way, "1"]);
        var solver = await SolvingProcessAsync(lpf);

        // It takes the path of Ctrl+C, and unlike SIGINT is not ignored when the tests run in the background.
        await lpf.SignalAsync("TERM");

        Assert.Equal("cancelled", Assert.Single((await lpf.FinishAsync()).Exited(5).Json).GetProperty("status").GetString());
        Assert.False(IsRunning(solver));
    }

    [Fact]
    public async Task A_worker_ends_when_its_parent_is_killed()
    {
        using var lpf = Child.StartLpf([.. Waiting, "--workers", "1"]);
        var worker = await SolvingProcessAsync(lpf);
        Assert.NotEqual(lpf.Id, worker);
        Assert.True(IsRunning(worker));

        lpf.Kill();

        for (var tries = 0; tries < 600 && IsRunning(worker); tries++)
            await Task.Delay(50, Child.Token);
        Assert.False(IsRunning(worker));
    }

    [Fact]
    public async Task A_killed_worker_fails_the_solve_if_it_was_the_last()
    {
        using var lpf = Child.StartLpf([.. Waiting, "--workers", "1"]);
        using var worker = Process.GetProcessById(await SolvingProcessAsync(lpf));

        worker.Kill();

        var outcome = (await lpf.FinishAsync()).Exited(1);
        Assert.Equal("failed", Assert.Single(outcome.Json).GetProperty("status").GetString());
        Assert.Contains("No worker is left.", outcome.Errors);
    }

    [Fact]
    public async Task A_solve_goes_on_when_one_of_two_workers_is_killed_and_leaves_no_process()
    {
        using var lpf = Child.StartLpf([.. Waiting, "--workers", "2"]);
        using var worker = Process.GetProcessById(await SolvingProcessAsync(lpf));

        worker.Kill();

        var heir = await SolvingProcessAsync(lpf);
        Assert.NotEqual(worker.Id, heir);
        lpf.Kill();
        for (var tries = 0; tries < 600 && IsRunning(heir); tries++)
            await Task.Delay(50, Child.Token);
        Assert.False(IsRunning(heir));
    }

    [Fact]
    public async Task A_solve_in_process_loads_neither_ASP_NET_Core_nor_gRPC()
    {
        using var lpf = Child.StartLpf(Waiting);

        var assemblies = await lpf.ErrorLineAsync("assemblies ");

        Assert.Contains("Lp.Engine", assemblies);
        Assert.DoesNotMatch("AspNetCore|Grpc|Protobuf|Orleans|CsvHelper", assemblies);
    }

    private static async Task<int> SolvingProcessAsync(Child lpf) =>
        int.Parse(await lpf.ErrorLineAsync("waiting in "), CultureInfo.InvariantCulture);

    private static bool IsRunning(int id)
    {
        try
        {
            // An orphan that has ended stays listed, in state Z, until the system reaps it.
            if (OperatingSystem.IsLinux())
                return !File.ReadAllText($"/proc/{id}/stat").Contains(") Z ", StringComparison.Ordinal);
            using var process = Process.GetProcessById(id);
            return !process.HasExited;
        }
        catch (Exception error) when (error is IOException or ArgumentException)
        {
            return false;
        }
    }
}
