namespace Lp.Cli.Tests;

public sealed class InspectTests : IDisposable
{
    private readonly Files _files = new();

    private string TwoPlants => _files.Write("plants.lp", """
        Maximize
          3 x + y + 2 u + 500 v
        Subject To
          supply: x + y + u + v <= 8
          first: x + 0.25 y <= 4
          second: u + 20 v <= 5
        End
        """);

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task The_report_gives_sizes_ranges_and_blocks()
    {
        var report = (await Child.LpfAsync("inspect", TwoPlants, "--json")).Exited(0).Json[0].Pinned("inspect");
        string Field(params string[] path) => path.Aggregate(report, (element, name) => element.GetProperty(name)).GetRawText();

        Assert.Equal(("3", "4", "8"), (Field("rows"), Field("columns"), Field("nonzeros")));
        Assert.Equal(("""{"min":0.25,"max":20}""", "null"), (Field("ranges", "matrix"), Field("ranges", "bounds")));
        Assert.Equal("2", Field("structure", "blocks"));
        Assert.Equal(("1", "0"), (Field("structure", "linkingRows"), Field("structure", "linkingColumns")));
    }

    [Fact]
    public async Task The_blocks_found_are_written_as_a_file_that_can_be_read_back()
    {
        var (model, blocks) = (TwoPlants, _files.PathOf("plants.dec"));

        Assert.Contains("2, found", (await Child.LpfAsync("inspect", model, "--write-dec", blocks)).Exited(0).Output);
        Assert.EndsWith("MASTERCONSS\nsupply\n", File.ReadAllText(blocks).ReplaceLineEndings("\n"));
        Assert.Contains("2, given", (await Child.LpfAsync("inspect", model, "--dec", blocks)).Exited(0).Output);
    }

    [Fact]
    public async Task Nothing_is_written_over_an_input_or_without_blocks()
    {
        var (model, blocks) = (_files.Unbounded, _files.PathOf("none.dec"));

        Assert.Contains("overwrite", (await Child.LpfAsync("inspect", model, "--write-dec", model)).Exited(2).Errors);
        Assert.Contains("no block structure", (await Child.LpfAsync("inspect", model, "--write-dec", blocks)).Exited(2).Errors);
        Assert.False(File.Exists(blocks));
    }
}
