using System.Text.Json;

namespace Lp.Cli.Tests;

public sealed class TraceTests
{
    [Theory]
    [InlineData("--method", "direct")]
    [InlineData("--workers", "2")]
    public async Task The_file_has_a_line_for_each_iteration_and_round(string flag, string value)
    {
        using var files = new Files();
        var trace = files.PathOf("trace.jsonl");

        var outcome = await Child.LpfAsync("solve", Files.Example, "--dec", Files.ExampleBlocks, flag, value, "--trace", trace, "--json");

        var summary = Assert.Single(outcome.Exited(0).Json);
        var kinds = File.ReadLines(trace).CountBy(line => JsonElement.Parse(line).GetProperty("kind").GetString()!).ToDictionary();
        Assert.Equal(summary.GetProperty("iterations").GetInt32(), kinds["pivot"]);
        Assert.Equal(flag == "--workers" ? summary.GetProperty("rounds").GetInt32() : 0, kinds.GetValueOrDefault("round"));
    }

    [Fact]
    public async Task A_full_disk_loses_the_trace_but_not_the_answer()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "There is no device that is always full.");

        var outcome = (await Child.LpfAsync("solve", Files.Example, "--trace", "/dev/full", "--json")).Exited(2);

        Assert.Equal(Files.ExampleOptimum, Assert.Single(outcome.Json).GetProperty("objective").GetDouble(), 1e-1);
        Assert.Contains("the trace is not complete", outcome.Errors);
    }
}
