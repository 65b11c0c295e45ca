using System.Text.Json;

namespace Lp.Cli.Tests;

public sealed class JobCommandTests
{
    [Fact]
    public async Task A_coordinator_alone_takes_a_job_through_its_whole_life()
    {
        using var files = new Files();
        string[] serve = ["coordinator", "--listen", "http://127.0.0.1:0", "--data", files.PathOf("data")];
        using var coordinator = Child.StartLpf(serve);
        var server = await coordinator.AddressAsync();
        Task<Outcome> Lpf(params string[] arguments) => Child.LpfAsync([.. arguments, "--server", server]);
        Assert.Contains("another coordinator", (await Child.LpfAsync(serve)).Exited(2).Errors);

        var submitted = await Lpf("submit", Files.Example, "--dec", Files.ExampleBlocks, "--method", "dantzig-wolfe", "--json");
        var id = submitted.Exited(0).Json[0].Pinned("submit").GetProperty("id").GetString()!;
        var result = await Lpf("jobs", "result", id, "--wait", "--json", "--solution", files.PathOf("plan.json"));
        var summary = Assert.Single(result.Exited(0).Json).Pinned("jobs result");

        Assert.Equal("furniture.lp", summary.GetProperty("model").GetString());
        Assert.Equal(Files.ExampleOptimum, summary.GetProperty("objective").GetDouble(), 1e-6 * Files.ExampleOptimum);
        Assert.NotEmpty(JsonElement.Parse(File.ReadAllText(files.PathOf("plan.json"))).GetProperty("columns").EnumerateArray());
        var watched = (await Lpf("jobs", "watch", id, "--json")).Exited(0);
        var listed = Assert.Single((await Lpf("jobs", "list", "--json")).Exited(0).Json);
        Assert.Contains("round     1", watched.Errors);
        Assert.Equal("finished", watched.Json[0].Pinned("jobs watch").GetProperty("state").GetString());
        Assert.Equal("optimal", listed.Pinned("jobs list").GetProperty("status").GetString());
        (await Lpf("jobs", "delete", id)).Exited(0);
        Assert.Contains("There is no job", (await Lpf("jobs", "cancel", id)).Exited(2).Errors);

        var infeasible = (await Lpf("submit", files.Infeasible)).Exited(0).Output.Trim();
        var hint = (await Lpf("jobs", "result", infeasible, "--wait")).Exited(3).Errors;
        Assert.Contains($"lpf analyze conflict --job {infeasible} --server {server}", hint);
    }
}
