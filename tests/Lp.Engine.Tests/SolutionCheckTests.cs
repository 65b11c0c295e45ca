using Lp.Engine.Benders;
using Lp.Engine.Verification;
using Lp.Workers;

namespace Lp.Engine.Tests;

public sealed class SolutionCheckTests
{
    private static readonly Model Plants = ModelText.TwoPlants.Model;
    private static readonly Solution Optimum = new() { Status = SolveStatus.Optimal, Values = [4, 0, 2, 2], Duals = [2, 1, 0, 3] };

    [Fact]
    public void Derived_numbers_come_from_the_model_and_not_from_the_claim()
    {
        var solution = SolutionCheck.Verify(Plants, Optimum with { Objective = 99, Bound = 99, Activities = [1], ReducedCosts = [1] });

        Assert.Equal((SolveStatus.Optimal, 26, 26), (solution.Status, solution.Objective, solution.Bound));
        Assert.Equal([8.0, 4, 4, 2], solution.Activities);
        Assert.Equal([0.0, -2, 0, 0], solution.ReducedCosts);
    }

    [Theory]
    [InlineData(new[] { 4, 0, 2.001, 2 }, new[] { 2.0, 1, 0, 3 }, "primal residual 2.5e-4")]
    [InlineData(new[] { 4.0, 0, 2, 2 }, new[] { 2, 0.97, 0, 3 }, "dual residual 1.0e-2")]
    [InlineData(new[] { 4.0, 0, 1, 2 }, new[] { 2.0, 1, 0, 3 }, "gap 8.3e-2")]
    [InlineData(new[] { 4, 0, double.NaN, 2 }, new[] { 2.0, 1, 0, 3 }, "finite value")]
    [InlineData(new[] { 4.0, 0, 2, 2 }, new double[0], "finite dual")]
    public void A_false_optimum_fails_with_its_residuals(double[] values, double[] duals, string residual)
    {
        var solution = SolutionCheck.Verify(Plants, Optimum with { Values = [.. values], Duals = [.. duals] });

        Assert.Equal((SolveStatus.Failed, null), (solution.Status, solution.Objective));
        Assert.Contains(residual, solution.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_larger_gap_is_honoured_but_excuses_no_violation()
    {
        Assert.Equal(SolveStatus.Optimal, SolutionCheck.Verify(Plants, Optimum with { Values = [4, 0, 1, 2] }, gap: 0.1).Status);
        Assert.Equal(SolveStatus.Failed, SolutionCheck.Verify(Plants, Optimum with { Values = [4, 0, 2.001, 2] }, gap: 0.1).Status);
    }

    [Fact]
    public void Noise_of_the_wrong_sign_is_cleaned_away()
    {
        var solution = SolutionCheck.Verify(Plants, Optimum with { Values = [4, -1e-5, 2, 2], Duals = [2, 1, -1e-5, 3] });

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(Optimum.Values.AsEnumerable(), solution.Values);
        Assert.Equal(Optimum.Duals.AsEnumerable(), solution.Duals);
    }

    [Theory]
    [InlineData(new[] { 1.0, -1, 0 }, SolveStatus.Infeasible)]
    [InlineData(new[] { 1, -1, -1e-10 }, SolveStatus.Infeasible)]
    [InlineData(new[] { 1.0, 0, 0 }, SolveStatus.Failed)]
    [InlineData(new[] { 0.0, 0, 0 }, SolveStatus.Failed)]
    public void Farkas_multipliers_must_prove_a_shortfall(double[] farkas, SolveStatus expected)
    {
        var model = ModelText.Parse("Minimize \n x \n Subject To \n low: x >= 2 \n high: x <= 1 \n far: x <= 1e12").Model;

        Assert.Equal(expected, SolutionCheck.Verify(model, new Solution { Status = SolveStatus.Infeasible, Farkas = [.. farkas] }).Status);
    }

    [Theory]
    [InlineData("z >= 1", SolveStatus.Failed)]
    [InlineData("z <= -1", SolveStatus.Infeasible)]
    public void A_tiny_shortfall_counts_only_if_the_multiplier_behind_it_is_sound(string row, SolveStatus expected)
    {
        var model = ModelText.Parse($"Minimize \n x \n Subject To \n low: x - y >= 0 \n high: x - y <= 0 \n last: {row}").Model;
        var claim = new Solution { Status = SolveStatus.Infeasible, Farkas = [1, -1, model.RowLower[2] > 0 ? 1e-13 : -1e-13] };

        Assert.Equal(expected, SolutionCheck.Verify(model, claim).Status);
        Assert.Equal(expected, SolutionChecker.Check(model, claim, null, TestContext.Current.CancellationToken).Status);
    }

    [Theory]
    [InlineData(new[] { 0.0, 0 }, new[] { 3.0, 3 }, SolveStatus.Unbounded)]
    [InlineData(new[] { 5.0, 0 }, new[] { 1.0, 1 }, SolveStatus.Failed)]
    [InlineData(new[] { 0.0, 0 }, new[] { 1e-9, 0 }, SolveStatus.Failed)]
    [InlineData(new[] { 0.0, 0 }, new[] { 0.0, 1 }, SolveStatus.Failed)]
    public void A_ray_must_start_feasible_stay_feasible_and_improve(double[] values, double[] ray, SolveStatus expected)
    {
        var model = ModelText.Parse("Maximize \n x + 0 y \n Subject To \n follow: x - y <= 1").Model;
        var claim = new Solution { Status = SolveStatus.Unbounded, Values = [.. values], Ray = [.. ray] };

        Assert.Equal(expected, SolutionCheck.Verify(model, claim).Status);
    }

    [Theory]
    [InlineData("cap: x <= 1", SolveStatus.Failed)]
    [InlineData("follow: 1e13 x - y <= 1", SolveStatus.Unbounded)]
    public void A_gain_that_rests_on_a_tiny_entry_counts_only_if_that_entry_keeps_to_the_bounds(string row, SolveStatus expected)
    {
        var model = ModelText.Parse($"Maximize \n x + 0 y \n Subject To \n {row}").Model;
        var claim = new Solution { Status = SolveStatus.Unbounded, Values = [0, 0], Ray = [1e-13, 1] };

        Assert.Equal(expected, SolutionCheck.Verify(model, claim).Status);
        Assert.Equal(expected, SolutionChecker.Check(model, claim, null, TestContext.Current.CancellationToken).Status);
    }

    [Theory]
    [InlineData(1, SolveStatus.Failed)]
    [InlineData(double.PositiveInfinity, SolveStatus.Unbounded)]
    public void So_does_such_a_gain_in_a_scenario(double cap, SolveStatus expected)
    {
        var core = ModelText.Parse("Maximize \n 0 y + x \n Subject To \n cap: x <= 1").Model with { RowUpper = [cap] };
        var stages = ScenarioStages.Of(core, new ScenarioSet(0, 1, [], [1], []));
        var packed = new PackedVectors(1);
        packed.Add([1e-13]);
        var claim = new StagedAnswer(SolveStatus.Unbounded, new Parcelling(stages, groupCount: 1, threads: 1).Parcels)
        {
            Values = new([0], []),
            Ray = new([1], [(1, new Share(0, 0, packed.ToArray()))]),
        };

        Assert.Equal(expected, new ScenarioCheck(core, stages, gap: 0, keep: true).Verify(claim).Status);
    }

    [Fact]
    public void A_stopped_solve_keeps_only_what_holds()
    {
        var stopped = Optimum with { Status = SolveStatus.Limit, Objective = 99, Bound = 99 };
        var badPoint = SolutionCheck.Verify(Plants, stopped with { Values = [9, 9, 9, 9] });
        var badDuals = SolutionCheck.Verify(Plants, stopped with { Duals = [0, 0, 0, 0] });

        Assert.Equal((SolveStatus.Limit, null, 26), (badPoint.Status, badPoint.Objective, badPoint.Bound));
        Assert.Equal((SolveStatus.Limit, 26, null), (badDuals.Status, badDuals.Objective, badDuals.Bound));
    }
}
