using Lp.Testing;

namespace Lp.Cli.Tests;

public sealed class OtherProgramTests
{
    [Fact]
    public async Task The_library_example_finds_its_optimum_and_the_price_of_timber()
    {
        var outcome = await Child.RunAsync(
            "dotnet", Path.Combine(BuildOutput.Of("examples/Lp.Examples.Production"), "Lp.Examples.Production.dll"));

        // At 22.5 an hour and 1.5 a kg each product earns just what it uses, and 22.5 * 700 + 1.5 * 7500 = 27000.
        Assert.Contains("Profit 27000.00, from 2 blocks", outcome.Exited(0).Output);
        Assert.Contains("timber is worth 1.50", outcome.Output);
    }

    [Theory]
    [InlineData("1.5", 0, "| ok |")]
    [InlineData("1.501", 1, "**WRONG**: expected 1.501")]
    public async Task The_bench_checks_objectives_against_the_table_beside_the_models(string objective, int exitCode, string verdict)
    {
        using var files = new Files();
        files.Write("expected.tsv", $"file\tobjective\tlp_relaxation\n{Path.GetFileName(files.Integer)}\t1\t{objective}\n");

        var outcome = await Child.RunAsync(
            "dotnet", Path.Combine(BuildOutput.Of("bench/Lp.Bench"), "Lp.Bench.dll"), files.Folder, "--relax", "--peers", "none");

        Assert.Contains(verdict, outcome.Exited(exitCode).Output);
        Assert.Contains("Geometric mean", outcome.Output);
    }
}
