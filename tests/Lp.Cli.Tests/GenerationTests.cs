using System.Text.Json;
using Lp.Testing;

namespace Lp.Cli.Tests;

public sealed class GenerationTests
{
    private static readonly string Example = BuildOutput.Of("examples/Lp.Examples.Generation");

    [Fact]
    public async Task The_example_solves_both_models_with_callbacks()
    {
        var outcome = await Child.RunAsync("dotnet", Path.Combine(Example, "Lp.Examples.Generation.dll"));

        // At 4, 3, 2 and 1 eighths of a roll a piece no pattern pays, and the orders are worth 58.125.
        // The pipes to 1, 2, 3 and 4 in turn cost 9 + 2 + 8 + 1.
        Assert.Matches(@"cutting stock .*: 58\.1[23] in[\s\S]*arborescence .*: 20\.00 in", outcome.Exited(0).Output);
    }

    [Fact]
    public async Task A_separator_on_a_worker_process_names_its_rows_in_the_solution()
    {
        using var files = new Files();

        var outcome = await Child.LpfAsync(
            "solve", "examples/arborescence.lp", "--plugins", Example, "--separator", "arborescence", "--generator-option", "root=well",
            "--workers", "1", "--json", "--solution", files.PathOf("pipes.json"));

        var summary = Assert.Single(outcome.Exited(0).Json);
        var rows = JsonElement.Parse(File.ReadAllText(files.PathOf("pipes.json"))).GetProperty("rows");
        Assert.Equal(20, summary.GetProperty("objective").GetDouble(), 1e-9);
        Assert.Equal(1 + summary.GetProperty("generated").GetInt32(), rows.GetArrayLength());
        Assert.StartsWith("reach_", rows[1].GetProperty("name").GetString());
        Assert.Contains("rests on the word of the separator 'arborescence'", outcome.Errors);
    }
}
