namespace Lp.Cli.Tests;

public sealed class CheckTests : IDisposable
{
    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task A_written_dual_has_the_optimum_and_its_solution_is_exactly_optimal()
    {
        var (dual, solution) = (_files.PathOf("dual.lp"), _files.PathOf("dual.csv"));

        (await Child.LpfAsync("analyze", "dual", Files.Example, "--output", dual)).Exited(0);
        (await Child.LpfAsync("solve", dual, "--method", "direct", "--solution", solution)).Exited(0);
        var report = (await Child.LpfAsync("check", dual, solution, "--exact", "--json")).Exited(0).Json[0];

        Assert.True(report.GetProperty("proved").GetBoolean());
        Assert.Equal(Files.ExampleOptimum, report.GetProperty("objective").GetDouble(), 1e-6);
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
