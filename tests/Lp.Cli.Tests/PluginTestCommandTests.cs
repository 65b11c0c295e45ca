using Lp.Testing;

namespace Lp.Cli.Tests;

public sealed class PluginTestCommandTests
{
    private static readonly string BuiltIn = Path.Combine(Child.LpfFolder, "plugins", "Lp.Plugins.Simplex");

    [Fact]
    public async Task A_sound_plugin_passes_with_its_options()
    {
        var assembly = Path.Combine(BuiltIn, "Lp.Plugins.Simplex.dll");
        var outcome = await Child.LpfAsync("plugins", "test", assembly, "--algorithm", "dual", "--option", "presolve=on", "--json");

        var report = Assert.Single(outcome.Exited(0).Json).Pinned("plugins test");
        var outcomes = report.GetProperty("cases").EnumerateArray()
            .ToDictionary(result => result.GetProperty("name").GetString()!, result => result.GetProperty("outcome").GetString());
        Assert.True(report.GetProperty("passed").GetBoolean());
        Assert.Equal("on", report.GetProperty("options").GetProperty("presolve").GetString());
        Assert.Equal(("passed", "skipped"), (outcomes["optimal/ranges"], outcomes["warm/set-costs"]));
    }

    [Fact]
    public async Task A_plugin_that_hangs_fails_and_the_command_ends()
    {
        var outcome = await Child.LpfAsync("plugins", "test", BuildOutput.TestPlugins, "--algorithm", "waits", "--time-limit", "0.1");

        Assert.Matches(@"(?s)FAILED +\S+: It did not return within 0.1 s.*waits: \d+ passed, 3 failed", outcome.Exited(1).Output);
        Assert.DoesNotContain("waiting in", outcome.Output);
    }

    [Theory]
    [InlineData("absent", "no such folder or assembly")]
    [InlineData("README.md", "no algorithm could be loaded")]
    [InlineData("PLUGIN --algorithm duel", "Did you mean 'dual'?")]
    [InlineData("PLUGIN --option pricing=devx", "Did you mean 'devex'?")]
    public async Task Nothing_to_test_is_bad_input(string line, string expected)
    {
        var outcome = await Child.LpfAsync(["plugins", "test", .. line.Split(' ').Select(word => word == "PLUGIN" ? BuiltIn : word)]);

        Assert.Contains(expected, outcome.Exited(2).Errors);
    }
}
