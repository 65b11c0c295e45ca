using System.Diagnostics;
using Lp.Testing;

namespace Lp.Cli.Tests;

public sealed class ModelInputTests
{
    [Fact]
    public async Task A_packed_model_is_read_from_standard_input()
    {
        using var files = new Files();
        (await LpfAsync(Files.Example, "convert", "-", files.PathOf("m.mps.bz2"))).Exited(0);
        AssertOptimum(await LpfAsync(files.PathOf("m.mps.bz2"), "solve", "-", "--json"));
    }

    [Fact]
    public async Task Only_one_file_can_be_standard_input() =>
        Assert.Contains("only one file", (await LpfAsync(Files.Example, "solve", "-", "--dec", "-")).Exited(2).Errors);

    [Fact]
    public async Task A_model_too_large_for_the_memory_cap_is_refused()
    {
        using var files = new Files();
        var path = files.Write("wide.lp", $"min\n{string.Concat(Enumerable.Range(0, 600_000).Select(j => $"+x{j}\n"))}end");
        var outcome = await Child.LpfAsync(new Dictionary<string, string?> { ["DOTNET_GCHeapHardLimit"] = "0x1000000" }, "inspect", path);
        Assert.Contains("wide.lp: the file needs more memory than this process has left of its 16 MiB", outcome.Exited(2).Errors);
    }

    [Fact(Explicit = true)]
    public async Task Workers_and_a_coordinator_take_a_model_or_its_blocks_from_standard_input()
    {
        using var files = new Files();
        using var coordinator = Child.StartLpf("coordinator", "--listen", "http://127.0.0.1:0", "--data", files.PathOf("data"));
        foreach (var venue in (string[])["--workers=2", $"--server={await coordinator.AddressAsync()}"])
        {
            AssertOptimum(await LpfAsync(Files.Example, "solve", "-", "--dec", Files.ExampleBlocks, venue, "--json"));
            AssertOptimum(await LpfAsync(Files.ExampleBlocks, "solve", Files.Example, "--dec", "-", venue, "--json"));
        }
    }

    private static void AssertOptimum(Outcome outcome) => Assert.Equal(
        Files.ExampleOptimum, Assert.Single(outcome.Exited(0).Json).GetProperty("objective").GetDouble(), 1e-6 * Files.ExampleOptimum);

    /// <summary>Runs <c>lpf</c> with a small file on a pipe as its standard input.</summary>
    private static async Task<Outcome> LpfAsync(string input, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(Child.LpfFolder, "lpf.dll"), .. arguments]);
        start.WorkingDirectory = SharedData.RepositoryRoot;
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        var bytes = File.ReadAllBytes(Path.Combine(SharedData.RepositoryRoot, input));
        using var process = Process.Start(start)!;
        using (var pipe = process.StandardInput.BaseStream)
            pipe.Write(bytes);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(Child.Token), process.StandardError.ReadToEndAsync(Child.Token));
        await process.WaitForExitAsync(Child.Token);
        return new Outcome(process.ExitCode, await output, await errors);
    }
}
