using Lp.Workers;

namespace Lp.Runtime.Tests;

public sealed class PricingTests
{
    private static readonly Model Triangle = Given.Model("""
        Minimize
         cost: x + 2 y - z
        Subject To
         room: x + y <= 4
        Bounds
         z <= 1
        End
        """);

    // x and y have entries in the first and last of three linking rows, and z has none.
    private static readonly SparseMatrix Links = Given.Columns([1, 0, 3], [2, 0, 0], [0, 0, 0]);

    [Theory]
    [InlineData("dual")]
    [InlineData("scripted")]
    public async Task Each_of_many_blocks_answers_in_the_order_asked_with_its_original_cost(string algorithm)
    {
        using var runtime = algorithm == "dual" ? new WorkerRuntime(Given.BuiltIn, 3) : Given.PlainDual().Start(3);
        await using var job = runtime.OpenJob();
        int[] ids = [.. Enumerable.Range(1, 300).Reverse()];
        await job.LoadBlocksAsync(
            [.. ids.Select(id => new PricingBlock(id, Triangle with { RowUpper = [id] }, Links))], Given.Algorithm(algorithm), Given.Token);

        // The priced costs are (-2, 0, -1), so x fills the room.
        var proposals = await job.PriceAsync(new(ids, [1, 9, 2.0 / 3], 1, WantDuals: true), Given.Token);

        Assert.Equal(ids, proposals.Select(proposal => proposal.Block));
        Assert.All(proposals, proposal =>
        {
            Assert.Equal(proposal.Block - 1, proposal.Vertex!.Cost, 1e-9);
            Assert.Equal([0, 2], proposal.Vertex.Point.Indices);
            Assert.Equal([0, 2], proposal.Vertex.Linking.Indices);
            Assert.Equal(3 * proposal.Block, proposal.Vertex.Linking.Values[1], 1e-9);
            Assert.Equal(-2, Assert.Single(proposal.Multipliers), 1e-9);
        });
    }

    [Fact]
    public async Task A_block_is_solved_only_when_its_costs_change_and_an_unchanged_vertex_is_reused()
    {
        var solved = new List<double[]>();
        using var runtime = Given.PlainDual(model => solved.Add([.. model.Costs])).Start();
        await using var job = runtime.OpenJob();
        await job.LoadBlocksAsync([new(0, Triangle, Links)], Scripted.Choice, Given.Token);

        var first = await PriceAsync(job, [0, 0, 1]);
        var atOtherRowsPrice = await PriceAsync(job, [0, 5, 1]);
        var atHigherPrice = await PriceAsync(job, [0, 0, 2]);
        await PriceAsync(job, [0, 0, 2], weight: 0);
        await PriceAsync(job, [0, 0, 2]);

        Assert.Equal([[-2, 2, -1], [-5, 2, -1], [-6, 0, 0], [-5, 2, -1]], solved);
        Assert.Equal(0, atOtherRowsPrice.Iterations);
        Assert.Same(first.Vertex, atOtherRowsPrice.Vertex);
        Assert.Same(first.Vertex, atHigherPrice.Vertex);
    }

    [Fact]
    public async Task An_unbounded_block_gives_a_ray_and_an_infeasible_one_its_proof()
    {
        using var runtime = new WorkerRuntime(Given.BuiltIn, 1);
        await using var job = runtime.OpenJob();
        PricingBlock[] blocks =
            [new(0, Triangle with { RowUpper = [double.PositiveInfinity] }, Links), new(1, Triangle with { RowUpper = [-1] }, Links)];
        await job.LoadBlocksAsync(blocks, Given.Algorithm("dual"), Given.Token);

        var proposals = await job.PriceAsync(new([0, 1], [0, 0, 1], 1, WantDuals: false), Given.Token);

        Assert.Equal([SolveStatus.Unbounded, SolveStatus.Infeasible], proposals.Select(proposal => proposal.Status));
        Assert.NotNull(proposals[0].Vertex);
        Assert.True(proposals[0].Ray!.Cost < proposals[0].Ray!.Linking.Values[^1]);
        Assert.True(Assert.Single(proposals[1].Multipliers) < 0);
    }

    [Theory]
    [InlineData(new double[] { 1 }, "1 values where 3")]
    [InlineData(new[] { 1, double.NaN, 1 }, "finite")]
    public async Task A_malformed_answer_is_blamed_on_the_plugin(double[] values, string cause)
    {
        using var runtime = new Scripted((_, _) => new() { Status = SolveStatus.Optimal, Values = [.. values] }).Start();
        await using var job = runtime.OpenJob();
        await job.LoadBlocksAsync([new(0, Triangle, Links)], Scripted.Choice, Given.Token);

        var error = await Assert.ThrowsAsync<WorkerException>(() => PriceAsync(job, [0, 0, 0]));

        Assert.Contains("'scripted'", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public async Task An_algorithm_without_certificates_cannot_take_blocks()
    {
        var algorithm = new Scripted((_, _) => throw new NotSupportedException()) { Capabilities = Plugins.AlgorithmCapabilities.Duals };
        using var runtime = algorithm.Start();
        await using var job = runtime.OpenJob();

        var error = await Assert.ThrowsAsync<InputException>(
            () => job.LoadBlocksAsync([new(0, Triangle, Links)], Scripted.Choice, Given.Token));

        Assert.Contains("capabilities: Certificates", error.Message);
    }

    private static async Task<Proposal> PriceAsync(IWorker job, double[] prices, double weight = 1) =>
        Assert.Single(await job.PriceAsync(new([0], prices, weight, WantDuals: false), Given.Token));
}
