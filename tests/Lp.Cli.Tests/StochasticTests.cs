using System.Text.Json;

namespace Lp.Cli.Tests;

public sealed class StochasticTests : IDisposable
{
    private const string Example = "examples/bakery.cor";

    /// <summary>By Clp 1.17, on a deterministic equivalent that another program wrote.</summary>
    private const double Optimum = 268.5;

    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task The_example_is_solved_on_workers_and_its_solution_names_every_scenario()
    {
        var outcome = await Child.LpfAsync("solve", Example, "--workers", "2", "--json", "--solution", _files.PathOf("answer.json"));

        Assert.Equal(Optimum, outcome.Exited(0).Json[0].GetProperty("objective").GetDouble(), 1e-3);
        var columns = JsonElement.Parse(File.ReadAllText(_files.PathOf("answer.json"))).GetProperty("columns");
        Assert.Equal((19, "CAKES@6"), (columns.GetArrayLength(), columns[18].GetProperty("name").GetString()));
    }

    [Fact]
    public async Task A_converted_program_has_the_same_optimum()
    {
        var written = (await Child.LpfAsync("convert", Example, _files.PathOf("whole.lp.gz"), "--json")).Exited(0).Json[0];
        var outcome = await Child.LpfAsync("solve", _files.PathOf("whole.lp.gz"), "--json");

        Assert.Equal(19, written.Pinned("convert").GetProperty("columns").GetInt32());
        Assert.Equal(Optimum, outcome.Exited(0).Json[0].GetProperty("objective").GetDouble(), 1e-3);
    }

    [Theory]
    [InlineData("needs --sample", "solve", Example, "--seed", "3")]
    [InlineData("no structure file", "solve", Example, "--dec", Files.ExampleBlocks)]
    public async Task Flags_that_do_not_fit_are_refused(string cause, params string[] arguments) =>
        Assert.Contains(cause, (await Child.LpfAsync(arguments)).Exited(2).Errors);

    [Fact]
    public async Task Convert_does_not_write_over_its_input()
    {
        var model = _files.Unbounded;

        Assert.Contains("overwrite", (await Child.LpfAsync("convert", model, model)).Exited(2).Errors);
    }
}
