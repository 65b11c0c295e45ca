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

        var id = (await Lpf("submit", Files.Example, "--dec", Files.ExampleBlocks, "--method", "dantzig-wolfe")).Exited(0).Output.Trim();
        var summary = Assert.Single((await Lpf("jobs", "result", id, "--wait", "--json", "--solution", files.PathOf("plan.json"))).Exited(0).Json);

        Assert.Equal("furniture.lp", summary.GetProperty("model").GetString());
        Assert.Equal(Files.ExampleOptimum, summary.GetProperty("objective").GetDouble(), 1e-6 * Files.ExampleOptimum);
        Assert.NotEmpty(JsonElement.Parse(File.ReadAllText(files.PathOf("plan.json"))).GetProperty("columns").EnumerateArray());
        Assert.Contains("round     1", (await Lpf("jobs", "watch", id)).Exited(0).Errors);
        Assert.Equal("optimal", Assert.Single((await Lpf("jobs", "list", "--json")).Exited(0).Json).GetProperty("status").GetString());
        (await Lpf("jobs", "delete", id)).Exited(0);
        Assert.Contains("There is no job", (await Lpf("jobs", "cancel", id)).Exited(2).Errors);
    }
}
