namespace Lp.Cli.Tests;

public sealed class CheckTests : IDisposable
{
    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task A_written_dual_has_the_optimum_and_its_solution_is_exactly_optimal()
    {
        var (dual, solution) = (_files.PathOf("dual.lp"), _files.PathOf("dual.csv"));

        var written = (await Child.LpfAsync("analyze", "dual", Files.Example, "--output", dual, "--json")).Exited(0).Json[0];
        (await Child.LpfAsync("solve", dual, "--method", "direct", "--solution", solution)).Exited(0);
        var report = (await Child.LpfAsync("check", dual, solution, "--exact", "--json")).Exited(0).Json[0];

        Assert.Equal("minimize", written.Pinned("analyze dual").GetProperty("sense").GetString());
        Assert.True(report.Pinned("check").GetProperty("proved").GetBoolean());
        Assert.Equal(Files.ExampleOptimum, report.GetProperty("objective").GetDouble(), 1e-6);
    }

    [Fact]
    public async Task The_vertices_of_a_small_model_are_exact()
    {
        var outcome = await Child.LpfAsync("analyze", "vertices", _files.Integer, "--relax", "--json");

        var vertices = outcome.Exited(0).Json[0].Pinned("analyze vertices").GetProperty("vertices");
        Assert.Equal(["0", "3/2"], vertices.EnumerateArray().Select(vertex => vertex[0].GetString()).Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("-1", 3, "The Farkas multipliers prove")]
    [InlineData("1", 1, "FAILS")]
    public async Task The_exit_code_is_that_of_the_proved_status(string multiplier, int code, string text)
    {
        var proof = _files.Write("proof.csv", $"name,kind,value,proof\ninfeasible,status,,\nlow,row,,{multiplier}\n");
        Assert.Contains(text, (await Child.LpfAsync("check", _files.Infeasible, proof)).Exited(code).Output);
    }
}
