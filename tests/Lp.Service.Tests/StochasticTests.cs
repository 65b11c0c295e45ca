using Lp.Formats;
using Lp.Protocol;
using Lp.Testing;
using V1 = Lp.Protocol.V1;

namespace Lp.Service.Tests;

public sealed class StochasticTests
{
    private static readonly ProblemFiles Bakery = new(Path.Combine(SharedData.RepositoryRoot, "examples", "bakery.cor"));

    [Fact]
    public async Task Files_and_messages_give_the_same_sample_and_answer()
    {
        var files = Bakery with { Sampling = new Sampling(20, Seed: 0) };
        var problem = ProblemFile.Read(files);
        await using var cluster = await Cluster.StartAsync();

        var client = cluster.Client;
        foreach (var job in await Task.WhenAll(client.SolveAsync(files, null, null, Token), client.SolveAsync(problem, null, null, Token)))
        {
            Assert.Equal(SolveStatus.Optimal, job.Result.Solution.Status);
            Proof.Holds(problem.Equivalent!.Build().Model, job.Result.Solution);
            Assert.Equal(problem.ColumnNames, job.ColumnNames);
            Assert.Equal(problem.RowNames, job.RowNames);
        }
    }

    [Fact]
    public async Task Without_the_scenarios_solutions_only_the_first_stage_comes_back()
    {
        await using var cluster = await Cluster.StartAsync();

        var job = await cluster.Client.SolveAsync(Bakery, new SolveOptions { KeepScenarioSolutions = false }, null, Token);

        Assert.Equal(["ORDER@0"], job.ColumnNames);
        Assert.Single(job.Result.Solution.Values);
        Assert.Empty(job.RowNames);
    }

    [Fact]
    public void Scenarios_cross_the_wire_in_small_pieces()
    {
        ImmutableArray<double> many = [.. Enumerable.Range(0, 200_000).Select(k => (double)k)];
        var sent = new ScenarioSet(1, 2, [new(RandomPlaceKind.Cost, -1, 2)], many, many) { Nodes = new([0, 1], [0, 0, 1], [0, 7]) };

        var whole = new V1.ScenarioSet();
        foreach (var piece in sent.ToPieces())
        {
            Assert.InRange(piece.CalculateSize(), 1, 1 << 20);
            whole.MergeFrom(piece);
        }

        AssertSame(sent, whole.FromWire());
    }
}
