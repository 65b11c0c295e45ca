using Lp.Testing;

namespace Lp.Cli.Tests;

public sealed class ConflictTests : IDisposable
{
    private const string Plan = """
        Maximize
         profit: 3 chairs + 5 tables + stools
        Subject To
         wood: 2 chairs + 4 tables <= 100
         orders: chairs + tables >= 40
         paint: chairs + stools <= 90
        Bounds
         tables >= 15
        End
        """;

    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task A_worker_process_finds_the_conflict_and_the_written_set_is_infeasible()
    {
        var (plan, set) = (_files.Write("plan.lp", Plan), _files.PathOf("set.mps"));
        var json = (await Child.LpfAsync("analyze", "conflict", plan, "--workers", "1", "--json", "--output", set)).Exited(0).Json[0];

        Assert.Equal(
            ["row wood upper", "row orders lower", "column tables lower"],
            json.GetProperty("conflict").EnumerateArray()
                .Select(m => $"{m.GetProperty("kind")} {m.GetProperty("name")} {m.GetProperty("side")}"));
        Assert.True(json.Pinned("analyze conflict").GetProperty("irreducible").GetBoolean());
        Assert.Equal(5, json.GetProperty("totalChange").GetDouble(), 1e-9);
        var quoted = OperatingSystem.IsWindows() ? $"\"{set}\"" : $"'{set}'";
        Assert.Contains($"lpf analyze conflict {quoted}", (await Child.LpfAsync("solve", set)).Exited(3).Errors);
    }

    [Fact]
    public async Task A_feasible_model_has_no_conflict_and_no_file()
    {
        var outcome = await Child.LpfAsync("analyze", "conflict", _files.Unbounded, "--output", _files.PathOf("set.lp"));

        Assert.Equal("unbounded.lp: feasible, so it has no conflict", outcome.Exited(0).Output.TrimEnd());
        Assert.False(File.Exists(_files.PathOf("set.lp")));
    }

    [Fact(Explicit = true)]
    public async Task Every_public_infeasible_model_has_an_irreducible_conflict_and_a_least_change()
    {
        foreach (var row in SharedData.Expected("infeasible"))
        {
            var path = SharedData.Require("infeasible", row["file"]);
            var json = (await Child.LpfAsync("analyze", "conflict", path, "--json")).Exited(0).Json[0];
            Assert.True(json.GetProperty("irreducible").GetBoolean(), row["file"]);
            Assert.True(json.GetProperty("totalChange").GetDouble() >= 0, row["file"]);
        }
    }
}
