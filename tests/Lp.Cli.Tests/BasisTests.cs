namespace Lp.Cli.Tests;

public sealed class BasisTests : IDisposable
{
    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData(Files.Example, "--workers")]
    [InlineData("examples/bakery.cor", "--threads")]
    public async Task A_written_basis_restarts_the_solve_without_a_pivot(string model, string way)
    {
        string[] solve = ["solve", model, way, "1", "--json", "--write-basis", _files.PathOf("b.bas")];

        var cold = (await Child.LpfAsync(solve)).Exited(0).Json[0];
        var warm = (await Child.LpfAsync([.. solve, "--read-basis", _files.PathOf("b.bas")])).Exited(0).Json[0];

        Assert.Equal("direct", cold.GetProperty("method").GetString());
        Assert.Matches("^(dual|primal)$", cold.GetProperty("algorithm").GetString());
        Assert.NotEqual(0, cold.GetProperty("iterations").GetInt64());
        Assert.Equal(0, warm.GetProperty("iterations").GetInt64());
    }

    [Theory]
    [InlineData("only a direct solve", "--read-basis", "b.bas", "--method", "benders")]
    [InlineData("the basis cannot be written", "--write-basis", "nowhere/b.bas")]
    public async Task Flags_that_do_not_fit_are_refused(string cause, params string[] flags) =>
        Assert.Contains(cause, (await Child.LpfAsync(["solve", Files.Example, .. flags])).Exited(2).Errors);

    [Fact]
    public async Task A_solve_without_a_basis_warns_and_writes_nothing()
    {
        var outcome = await Child.LpfAsync("solve", Files.Example, "--time-limit", "0", "--write-basis", _files.PathOf("b.bas"));

        Assert.Contains("was not written", outcome.Errors);
        Assert.False(File.Exists(_files.PathOf("b.bas")));
    }
}
