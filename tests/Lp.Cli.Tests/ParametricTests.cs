namespace Lp.Cli.Tests;

public sealed class ParametricTests
{
    /// <summary>Infeasible as it stands: the demand is above what the two sources can give.</summary>
    private const string Supply = "Minimize\n x + 3 y\nSubject To\n demand: x + y >= 10\n cheap: x <= 2\nBounds\n y <= 4\nEnd\n";

    [Fact]
    public async Task A_worker_process_follows_a_demand_back_from_where_it_cannot_be_met()
    {
        using var files = new Files();
        var (model, page) = (files.Write("m.lp", Supply), files.PathOf("p.html"));

        var outcome = await Child.LpfAsync(
            "analyze", "parametric", model, "--rhs", "demand=1", "--workers", "1", "--json", "--report", page);

        var json = outcome.Exited(0).Json[0].Pinned("analyze parametric");
        var breakpoints = json.GetProperty("breakpoints").EnumerateArray()
            .Select(point => (Math.Round(point.GetProperty("t").GetDouble(), 9), Math.Round(point.GetProperty("value").GetDouble(), 9)));
        Assert.Equal([(-10.0, 0.0), (-8, 2), (-4, 14)], breakpoints);
        Assert.Equal("infeasible", json.GetProperty("pieces")[3].GetProperty("status").GetString());
        Assert.Contains("<td>26 + 3 t</td><td>x = 2, y = 8 + t</td>", File.ReadAllText(page));
    }

    [Fact]
    public async Task Two_parameters_give_regions()
    {
        using var files = new Files();
        var (model, page) = (files.Write("m.lp", Supply), files.PathOf("p.html"));
        string[] parametric = ["analyze", "parametric", model, "--rhs", "demand=1", "--rhs2", "cheap=1"];

        var outcome = await Child.LpfAsync([.. parametric, "--report", page]);
        var json = (await Child.LpfAsync([.. parametric, "--json"])).Exited(0).Json[0].Pinned("analyze parametric --rhs2");

        Assert.Matches(@"value +26 \+ 3 t1 - 2 t2\s+solution +x = 2 \+ t2, y = 8 \+ t1 - t2\s", outcome.Exited(0).Output);
        Assert.Contains("Elsewhere the model is infeasible.", outcome.Output);
        Assert.Equal(3, File.ReadAllText(page).Split("<polygon").Length - 1);
        Assert.Contains("class=\"table prose\"", File.ReadAllText(page));
        Assert.Equal(3, json.GetProperty("regions").GetArrayLength());
    }

    [Fact]
    public async Task An_unknown_name_is_bad_input()
    {
        using var files = new Files();

        var outcome = await Child.LpfAsync("analyze", "parametric", files.Write("m.lp", Supply), "--cost", "z=1");

        Assert.Contains("the column 'z', which the model lacks", outcome.Exited(2).Errors);
    }
}
