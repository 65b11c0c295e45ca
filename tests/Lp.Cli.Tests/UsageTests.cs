using Lp.Testing;

namespace Lp.Cli.Tests;

public sealed class UsageTests
{
    [Theory]
    [InlineData("sovle", "The commands are: solve")]
    [InlineData("solve", "Required argument")]
    [InlineData("solve absent.mps", "absent.mps")]
    [InlineData("solve MODEL --fast", "Unknown option '--fast'")]
    [InlineData("solve MODEL --method simplex", "auto, direct, dantzig-wolfe")]
    [InlineData("solve MODEL --algorithm duel", "dual, gomory")]
    [InlineData("solve MODEL --option pricing", "KEY=VALUE")]
    [InlineData("solve MODEL --workers 0", "--workers takes")]
    [InlineData("solve MODEL --gap 0,1", "--gap takes")]
    [InlineData("solve MODEL --workers 2 --plugins absent", "no such folder")]
    [InlineData("solve MODEL --server 127.0.0.1:0", "--server takes")]
    [InlineData("solve MODEL --server http://127.0.0.1:0 --workers 2", "--workers cannot go with --server")]
    [InlineData("solve MODEL --server http://127.0.0.1:0 --plugins .", "--plugins cannot go with --server")]
    [InlineData("solve MODEL MODEL --solution both.json", "one model's answer")]
    [InlineData("solve MODEL --solution absent/answer.json", "its folder does not exist")]
    [InlineData("solve MODEL --solution --json", "--solution")]
    public async Task Bad_usage_is_explained_on_standard_error_with_exit_code_2(string line, string expected)
    {
        var outcome = await Child.LpfAsync(line.Replace("MODEL", Files.Example).Split(' '));

        Assert.Contains(expected, outcome.Exited(2).Errors);
        Assert.Empty(outcome.Output);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("worker")]
    [InlineData("coordinator")]
    [InlineData("plugins list")]
    public async Task Help_has_an_example(string command) =>
        Assert.Matches($@"Example:\s+lpf {command} ", (await Child.LpfAsync([.. command.Split(' '), "--help"])).Exited(0).Output);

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
    public async Task Plugins_are_listed_as_json_lines() => Assert.Matches(
        """(?m)^\{"name":"dual",.*"capabilities":\["duals",.*"warm":true,.*\{"name":"scaling",[^}]*"kind":"flag","default":"on",""",
        (await Child.LpfAsync("plugins", "list", "--json")).Exited(0).Output);
}
