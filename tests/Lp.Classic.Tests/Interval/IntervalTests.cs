using Lp.Formats;

namespace Lp.Classic.Tests;

/// <summary>The trials that each general variant and each start must pass.</summary>
public sealed class IntervalTests
{
    public static TheoryData<string> Variants =>
    [
        "variant=subopt1", "variant=subopt2", "variant=dual", "variant=equivalent", "variant=dual-problem",
        "variant=primal start=feasible-point", "variant=primal start=remove-infeasibility", "variant=primal start=artificials",
    ];

    [Theory]
    [MemberData(nameof(Variants))]
    [InlineData("variant=explicit")]
    public void It_conforms(string options) => Interval(options).Conforms();

    [Theory]
    [MemberData(nameof(Variants))]
    public void It_solves_the_textbook(string options) => Interval(options).SolvesTheTextbook();

    [Theory]
    [MemberData(nameof(Variants))]
    public void It_agrees_with_the_dual_simplex(string options) => Interval(options).AgreesWithDual();

    [Theory]
    [MemberData(nameof(Variants))]
    public void It_solves_the_15_smallest_Netlib_models(string options) => Interval(options).SolvesNetlib(15);

    [Theory(Explicit = true)]
    [MemberData(nameof(Variants))]
    public void It_solves_the_40_smallest_Netlib_models(string options) => Interval(options).SolvesNetlib(40);

    [Fact]
    public void Reduced_costs_that_are_only_rounding_do_not_keep_the_equivalent_problem_going()
    {
        var barelyInfeasible = Formats.ModelFile.Read(SharedData.Require("infeasible", "cplex2.mps.gz"));

        var status = Interval("variant=equivalent").Solve(barelyInfeasible).Status;
        Assert.Contains(status, new[] { SolveStatus.Infeasible, SolveStatus.Failed });
    }

    /// <summary>These offer tiny pivots, and rates so near zero that rounding could send a row to M and back for ever.</summary>
    [Theory]
    [InlineData("lotfi.mps.gz", 1)]
    [InlineData("stair.mps.gz", null)]
    [InlineData("pilot4.mps.gz", null)]
    public void Subopt_survives_rounding(string file, int? disguise)
    {
        var model = ModelFile.Read(SharedData.Require("netlib", file));
        var optimum = WorkedExamples.Number(SharedData.Expected("netlib").Single(row => row["file"] == file)["objective"]);
        model = disguise is { } seed ? Disguise.Of(model, new Random(seed)) : model;
        Interval("variant=subopt1").Answers(file, model, SolveStatus.Optimal, optimum);
    }

    /// <summary>Whatever problem a variant works on, the trace must be one of the user's model.</summary>
    [Theory]
    [MemberData(nameof(Variants))]
    public void Its_events_describe_the_points_that_it_passes(string options)
    {
        var checkedEvents = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var (model, trail) = (new DenseModel(new Random(seed), 8).ToModel(), new Trail());
            var solution = Interval(options).Solve(model, trail);
            Assert.Equal(Interval(options).Solve(model).Iterations, trail.Pivots.Count);
            if (solution.Status != SolveStatus.Optimal)
                continue;

            Assert.Equal(trail.Pivots.Count + 1, trail.Points.Count);
            Assert.Equal(solution.Objective!.Value, model.ObjectiveAt(trail.Points[^1]), 1e-6);
            foreach (var (k, pivot) in trail.Pivots.Index())
            {
                Assert.Equal(model.ObjectiveAt(trail.Points[k + 1]), pivot.Objective, 1e-6);
                Assert.InRange(pivot.Entering, -1, model.ColumnCount + model.RowCount - 1);
                Assert.InRange(pivot.Leaving, -1, model.ColumnCount + model.RowCount - 1);
                if (pivot.Entering >= 0 && (pivot.Entering < model.ColumnCount || pivot.Phase == 2))
                    Assert.Equal(ValueAt(k + 1, pivot.Entering) - ValueAt(k, pivot.Entering), pivot.Step, 1e-6);
                checkedEvents++;
            }

            double ValueAt(int point, int variable) =>
                trail.Points[point].Concat(model.ActivitiesAt(trail.Points[point])).ElementAt(variable);
        }

        Assert.InRange(checkedEvents, 20, int.MaxValue);
    }

    /// <summary>Any number that stood for M would have to lie beyond the first optimum, and would cut the ray off.</summary>
    [Theory]
    [MemberData(nameof(Variants))]
    public void No_number_stands_for_an_infinite_bound(string options)
    {
        var far = Method.Parse("Maximize\n x + y\nSubject To\n a: x - y <= 0\n b: x + y <= 4e18\nEnd");
        Interval(options).Answers("Far", far, SolveStatus.Optimal, 4e18);
        Interval(options).Answers("Open", far with { RowUpper = [0, double.PositiveInfinity] }, SolveStatus.Unbounded, null);
    }

    [Theory]
    [InlineData("variant=dual start=artificials", "The option 'start' is for variant=primal, not variant=dual.")]
    [InlineData("variant=subopt2 point=0.5,0", "The option 'point' is for variant=primal, not variant=subopt2.")]
    [InlineData("start=artificials point=0.5,0", "The option 'point' is for start=feasible-point, not start=artificials.")]
    [InlineData("point=0.5", "needs 2 values, one for each column, not 1")]
    [InlineData("point=0.5,half", "'half' is not one")]
    [InlineData("point=0.5,NaN", "'NaN' is not one")]
    [InlineData("point=1,1", "the row 'c1' is 4, above its bound 3")]
    [InlineData("point=0.5,-0.25", "the column 'y' is -0.25, below its bound 0")]
    public void An_option_that_cannot_be_followed_is_refused(string options, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Interval(options).Solve(IntervalPathTests.Example)).Message);

    internal static Method Interval(string options) => new(new IntervalAlgorithm(), options);
}
