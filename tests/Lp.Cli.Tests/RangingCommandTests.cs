using System.Text.Json;

namespace Lp.Cli.Tests;

public sealed class RangingCommandTests : IDisposable
{
    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task Ranges_are_values_with_null_for_an_infinite_end()
    {
        var model = _files.Write("m.lp", "Maximize\n gain: 3 x + 2 y\nSubject To\n both: x + y <= 4\n first: x <= 3\nEnd\n");

        var json = Assert.Single((await Child.LpfAsync("analyze", "ranging", model, "--json")).Exited(0).Json).Pinned("analyze ranging");
        var table = (await Child.LpfAsync("analyze", "ranging", model)).Exited(0).Output;

        Assert.Equal(["\"x\" 3 [2,null]", "\"y\" 1 [0,3]"], Lines(json, "columns", "name", "value", "costRange"));
        Assert.Equal(["\"both\" 2 [3,null]", "\"first\" 1 [0,4]"], Lines(json, "rows", "name", "dual", "boundRange"));
        Assert.False(json.GetProperty("degenerate").GetBoolean() || json.GetProperty("alternativeOptima").GetBoolean());
        Assert.Matches(@"both +upper +4 +2 +4 +3 +inf\r?\n", table);
    }

    [Fact]
    public async Task Benders_on_workers_crosses_over_to_the_equivalent_s_basis()
    {
        var outcome = await Child.LpfAsync("analyze", "ranging", "examples/bakery.cor", "--method", "benders", "--workers", "2", "--json");

        var json = AssertBasicOptimum(outcome, "benders", 268.5);
        Assert.Equal("CAKES@6", json.GetProperty("columns")[18].GetProperty("name").GetString());
    }

    [Fact]
    public async Task Dantzig_Wolfe_in_a_job_crosses_over_to_a_basis()
    {
        using var coordinator = Child.StartLpf("coordinator", "--listen", "http://127.0.0.1:0", "--data", _files.PathOf("data"));
        string[] ranging = ["analyze", "ranging", Files.Example, "--dec", Files.ExampleBlocks, "--method", "dantzig-wolfe", "--json"];

        var outcome = await Child.LpfAsync([.. ranging, "--server", await coordinator.AddressAsync()]);

        AssertBasicOptimum(outcome, "dantzig-wolfe", Files.ExampleOptimum);
    }

    private static JsonElement AssertBasicOptimum(Outcome outcome, string method, double optimum)
    {
        var json = Assert.Single(outcome.Exited(0).Json);
        var basics = Lines(json, "columns", "basis").Concat(Lines(json, "rows", "basis")).Count(word => word == "\"basic\"");
        var objective = json.GetProperty("columns").EnumerateArray()
            .Sum(column => column.GetProperty("cost").GetDouble() * column.GetProperty("value").GetDouble());
        Assert.Equal((method, json.GetProperty("rows").GetArrayLength()), (json.GetProperty("method").GetString(), basics));
        Assert.Equal(optimum, objective, 1e-9 * optimum);
        return json;
    }

    private static IEnumerable<string> Lines(JsonElement json, string array, params string[] fields) =>
        json.GetProperty(array).EnumerateArray()
            .Select(line => string.Join(' ', fields.Select(field => line.GetProperty(field).GetRawText())));
}
