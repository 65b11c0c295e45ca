using Lp.Testing;

namespace Lp.Cli.Tests;

public sealed class UsageTests
{
    [Theory]
    [InlineData("", "Commands:")]
    [InlineData("help sovle", "Did you mean 'solve'?")]
    [InlineData("solve absent.mps", "absent.mps")]
    [InlineData("solve MODEL --method bender", "Did you mean 'benders'?")]
    [InlineData("solve MODEL --algorithm duel", "Did you mean 'dual'?")]
    [InlineData("solve MODEL --option prcing=devex", "Did you mean 'pricing'?")]
    [InlineData("solve MODEL --option pricing", "KEY=VALUE")]
    [InlineData("solve MODEL --time 60", "Did you mean '--time-limit'?")]
    [InlineData("solve MODEL examples/furniture.dec", "Put --dec before it")]
    [InlineData("fit examples/deliveries.csv --target minute", "Did you mean 'minutes'?")]
    [InlineData("inspect MODEL --write-dec absent/blocks.dec", "its folder does not exist")]
    [InlineData("solve MODEL --workers 2 --plugins absent", "no such folder")]
    [InlineData("solve MODEL --server http://127.0.0.1:0 --workers 2", "--workers cannot go with --server")]
    [InlineData("solve MODEL --server http://127.0.0.1:0 --plugins .", "--plugins cannot go with --server")]
    [InlineData("solve MODEL MODEL --solution both.json", "one model's answer")]
    [InlineData("solve MODEL --solution absent/answer.json", "its folder does not exist")]
    [InlineData("solve MODEL --solution -", "standard output")]
    public async Task Bad_usage_is_explained_on_standard_error_with_exit_code_2(string line, string expected)
    {
        var outcome = await Child.LpfAsync(line.Replace("MODEL", Files.Example).Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Contains(expected, outcome.Exited(2).Errors);
        Assert.Empty(outcome.Output);
    }

    [Fact]
    public async Task Help_is_also_a_command() =>
        Assert.Matches(@"Example:\s+lpf jobs list ", (await Child.LpfAsync("help", "jobs", "list")).Exited(0).Output);

    [Theory]
    [InlineData(">/dev/full", 1, "Standard output cannot be written")]
    [InlineData("1</dev/null", 1, "Standard output cannot be written")]
    [InlineData("2>/dev/full", 0, "optimal")]
    public async Task A_stream_that_cannot_be_written_gives_no_stack_trace(string redirection, int code, string expected)
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "There is no device that is always full.");

        var outcome = await Child.RunAsync(
            "sh", "-c", $"exec dotnet \"$0\" solve {Files.Example} {redirection}", Path.Combine(Child.LpfFolder, "lpf.dll"));

        Assert.Contains(expected, outcome.Exited(code).Output + outcome.Errors);
    }

    [Fact]
    public async Task The_version_is_printed() => Assert.Matches(@"^\d+\.\d+\.\d+", (await Child.LpfAsync("--version")).Exited(0).Output);

    [Fact]
    public async Task Plugins_are_listed_with_their_options_and_broken_ones_reported()
    {
        var outcome = await Child.LpfAsync("plugins", "list", "--plugins", BuildOutput.TestPlugins);

        Assert.Matches("(?ms)^dual.*^primal.*^throws.*mood=calm\\|loud", outcome.Exited(0).Output);
        Assert.Contains("no licence", outcome.Errors);
    }

    [Fact]
    public async Task Plugins_are_listed_as_json_lines()
    {
        var lines = (await Child.LpfAsync("plugins", "list", "--json")).Exited(0).Json;

        var dual = Assert.Single(lines, line => line.GetProperty("name").GetString() == "dual").Pinned("plugins list");
        Assert.Matches(
            """capabilities":\["duals",.*"warm":true,.*\{"name":"scaling",[^}]*"kind":"flag","default":"on",""", dual.GetRawText());
    }
}
