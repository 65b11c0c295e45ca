using Lp.Testing;

namespace Lp.Engine.Tests;

/// <summary>What both methods for linking rows must do, on both kinds of worker.</summary>
public abstract class LinkingRowTests(Fleet fleet, SolveOptions options, WorkerKind kind)
{
    [Fact]
    public async Task Gives_the_values_and_all_duals_of_the_original_model()
    {
        var solution = await SolveAsync(ModelText.TwoPlants, SolveStatus.Optimal);

        Assert.Equal(26, solution.Objective!.Value, 1e-6);
        Assert.Equal([4, 0, 2, 2], solution.Values, Near);
        Assert.Equal([8, 4, 4, 2], solution.Activities, Near);
        Assert.Equal([2, 1, 0, 3], solution.Duals, Near);
        Assert.Equal([0, -2, 0, 0], solution.ReducedCosts, Near);
    }

    [Fact]
    public Task Meets_an_equality_link_that_the_first_proposals_miss() => ReachesAsync(11, """
        Minimize
          x + 4 y
        Subject To
          order: x + y = 5
          b0_limit: x <= 3
          b1_limit: y <= 3
        """);

    [Theory]
    [InlineData(ObjectiveSense.Minimize, 2)]
    [InlineData(ObjectiveSense.Maximize, 14)]
    public async Task A_ranged_link_binds_on_either_side(ObjectiveSense sense, double optimum)
    {
        var problem = ModelText.Parse("""
            Minimize
              x + 4 y
            Subject To
              range: x + y <= 5
              b0_limit: x <= 3
              b1_limit: y <= 3
            """);
        var model = problem.Model with { Sense = sense, RowLower = problem.Model.RowLower.SetItem(0, 2) };

        Assert.Equal(optimum, (await SolveAsync(new Problem(model, problem.Structure), SolveStatus.Optimal)).Objective!.Value, 1e-5);
    }

    [Fact]
    public Task A_link_tames_unbounded_blocks() => ReachesAsync(-21, """
        Minimize
          - 2 x - 3 u
        Subject To
          share: y + v <= 6
          b0_follow: x - y <= 0
          b1_follow: u - v <= 1
        """);

    [Fact]
    public Task A_free_column_of_the_master_alone_takes_part() => ReachesAsync(2, """
        Minimize
          worst
        Subject To
          first: worst - x >= 0
          second: worst - y >= 0
          total: x + y >= 4
          b0_limit: x <= 3
          b1_limit: y <= 3
        Bounds
          worst free
        """);

    [Fact]
    public Task Prices_far_above_the_costs_are_no_obstacle() => ReachesAsync(2e6, """
        Minimize
          x + y
        Subject To
          need: 0.000001 x + 0.000001 y >= 2
          b0_limit: x <= 1500000
          b1_limit: y <= 1500000
        """);

    [Fact]
    public Task A_huge_bound_in_a_block_costs_no_accuracy() => ReachesAsync(-0.7, """
        Minimize
          - x - 2 y
        Subject To
          share: x + y <= 0.4
          b0_limit: x <= 1000000000
          b1_limit: y <= 0.3
        """);

    [Fact]
    public Task Blocks_need_no_link() => ReachesAsync(7, """
        Minimize
          x + 2 y
        Subject To
          b0_need: x >= 1
          b1_need: y >= 3
        """);

    [Fact]
    public Task Empty_rows_and_blocks_are_harmless() => ReachesAsync(1, """
        Minimize
          x
        Subject To
          idle: 0 x <= 1
          b0_need: x >= 1
          b0_idle: 0 x = 0
          b2_idle: 0 x >= -1
        """);

    [Theory]
    [InlineData("link: x + y >= 7 \n b0_limit: x <= 3 \n b1_limit: y <= 3")]
    [InlineData("link: x + y >= 6.0001 \n b0_limit: x <= 3 \n b1_limit: y <= 3")]
    [InlineData("link: x + y >= 1 \n b0_limit: x <= 3 \n b1_limit: y <= -1")]
    [InlineData("link: x + y >= 1 \n b0_limit: x <= 3 \n b1_empty: 0 y >= 1")]
    [InlineData("low: x - y >= 1 \n high: x - y <= 0 \n b0_open: x >= 0 \n b1_open: y >= 0")]
    public Task Proves_infeasibility_on_the_whole_model(string rows) =>
        SolveAsync(ModelText.Parse($"Maximize \n x + y \n Subject To \n {rows}"), SolveStatus.Infeasible);

    [Theory]
    [InlineData("link: x - y = 1 \n b0_open: x >= 0 \n b1_open: y >= 2")]
    [InlineData("link: x - y <= 1 \n b0_limit: x <= 3")]
    [InlineData("b0_limit: x <= 3 \n b1_open: y >= 2")]
    public Task Proves_unboundedness_on_the_whole_model(string rows) =>
        SolveAsync(ModelText.Parse($"Maximize \n x + y \n Subject To \n {rows}"), SolveStatus.Unbounded);

    private static bool Near(double a, double b) => Math.Abs(a - b) <= 1e-4;

    private async Task ReachesAsync(double optimum, string text)
    {
        var solution = await SolveAsync(ModelText.Parse(text), SolveStatus.Optimal);
        Assert.Equal(optimum, solution.Objective!.Value, 1e-6 * Math.Max(1, Math.Abs(optimum)));
    }

    private async Task<Solution> SolveAsync(Problem problem, SolveStatus expected)
    {
        var result = await fleet.SolveAsync(problem, options, kind);
        Proof.Holds(problem.Model, result.Solution);
        Assert.Equal((options.Method, expected), (result.Method, result.Solution.Status));
        return result.Solution;
    }

    public sealed class DantzigWolfeInProcess(Fleet fleet) : LinkingRowTests(fleet, Fleet.Decomposed, WorkerKind.InProcess);

    public sealed class DantzigWolfeOverGrpc(Fleet fleet) : LinkingRowTests(fleet, Fleet.Decomposed, WorkerKind.Grpc);

    public sealed class LagrangianInProcess(Fleet fleet) : LinkingRowTests(fleet, Fleet.Lagrangian, WorkerKind.InProcess);

    public sealed class LagrangianOverGrpc(Fleet fleet) : LinkingRowTests(fleet, Fleet.Lagrangian, WorkerKind.Grpc);
}
