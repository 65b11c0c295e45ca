using static Lp.Classic.Tests.PairSnapshot;

namespace Lp.Classic.Tests;

/// <summary>What sets each variant apart along its iterations.</summary>
public sealed class PrimalDualPathTests
{
    /// <summary>Each step is x, y and the two duals, as the rules give them on paper.</summary>
    [Theory]
    [InlineData(1, "0 1 3/4 3/4", "3/2 1/2 3/2 1/2")]
    [InlineData(2, "0 2 0 0", "3/2 1/2 2 0")]
    [InlineData(3, "0 2 3/4 3/4", "3/2 1/2 3/2 1/2")]
    [InlineData(4, "0 1 0 0", "3/2 1/2 0 0")]
    public void Each_variant_takes_its_own_path(int variant, string first, string second)
    {
        var trail = new PairTrail(Method.Parse("min\n 2 x + 3 y\nst\n a: x + y >= 2\n b: x + 3 y >= 3\nend"), variant);

        Assert.Equal(
            $"{first} {second}".Split(' ').Select(WorkedExamples.Number),
            trail.Snapshots.SelectMany(step => step.Point.Take(2).Concat(step.Duals)).Select(value => Math.Round(value, 12)));
        Assert.Equal([1.5, 0.5], trail.Answer.Duals.Select(dual => Math.Round(dual, 12)));
    }

    [Theory]
    [MemberData(nameof(PrimalDualTests.Variants), MemberType = typeof(PrimalDualTests))]
    public void The_duals_stay_feasible_and_their_bound_never_falls(int variant)
    {
        var steps = PairTrail.Steps(variant);

        Assert.All(steps, step => Assert.InRange(step.Before.Bound, double.MinValue, step.After.Bound + Tolerance));
        Assert.Contains(steps, step => step.After.Bound > step.Before.Bound + 0.1);
    }

    [Fact]
    public void Variant_1_keeps_bounds_and_complementarity_while_its_artificials_fall() => Assert.All(PairTrail.Steps(1), step =>
    {
        Assert.InRange(step.After.Violations, 0, Tolerance);
        Assert.All(step.After.Variables, j => Assert.True(step.After.IsComplementary(j)));
        Assert.NotEmpty(step.After.Artificials);
        Assert.InRange(step.After.Artificials.Sum(), -Tolerance, step.Before.Artificials.Sum() + Tolerance);
    });

    [Fact]
    public void Variant_2_keeps_a_feasible_point_whose_objective_never_rises() => Assert.All(PairTrail.Steps(2), step =>
    {
        Assert.InRange(step.Before.Violations + step.After.Violations, 0, Tolerance);
        Assert.InRange(step.After.Objective, step.After.Bound - Tolerance, step.Before.Objective + Tolerance);
    });

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void No_variable_enters_against_its_reduced_cost(int variant) => Assert.All(
        PairTrail.Steps(variant),
        step => Assert.True(step.After.ReducedCosts[step.After.Pivot.Entering] * Math.Sign(step.After.Pivot.Step) <= Tolerance));

    [Fact]
    public void Variant_3_lowers_the_violations_without_artificials_and_then_closes_the_gap()
    {
        var steps = PairTrail.Steps(3);

        Assert.All(steps, step => Assert.Empty(step.After.Artificials));
        Assert.All(steps, step => Assert.InRange(step.After.Violations, 0, step.Before.Violations + Tolerance));
        Assert.Contains(steps, step => step.Before.Variables.Any(j => step.Before.Violation(j) == 0 && step.After.Violation(j) > 0.1));
        Assert.Contains(steps, step => step.Before.Violations <= Tolerance && step.After.Objective < step.Before.Objective - 0.1);
    }

    [Fact]
    public void Variant_4_gives_up_complementarity_between_dual_steps_and_has_it_back_at_each()
    {
        var steps = PairTrail.Steps(4);
        var dualSteps = steps.FindAll(step => !step.Before.Duals.SequenceEqual(step.After.Duals));

        Assert.Contains(steps, step => step.After.ReducedCosts[step.After.Pivot.Entering] * step.After.Pivot.Step > 0.1);
        Assert.Contains(steps, step => step.After.Violations > step.Before.Violations + 0.1);
        Assert.NotEmpty(dualSteps);
        Assert.All(dualSteps, step =>
        {
            var minimum = step.After with { Point = step.Before.Point };
            Assert.All(minimum.Variables, j => Assert.True(minimum.IsComplementary(j) || minimum.Violation(j) > 0));
            Assert.InRange(step.After.Violations, 0, minimum.Violations + Tolerance);
        });
    }

    /// <summary>Hall and McKinnon's example, which cycles under the largest rate and the largest pivot, with upper bounds added.</summary>
    [Fact]
    public void A_cycle_of_degenerate_steps_is_broken()
    {
        var model = Method.Parse("""
            max
             2.3 a + 2.15 b - 13.55 c - 0.4 d
            st
             0.4 a + 0.2 b - 1.4 c - 0.2 d <= 0
             -7.8 a - 1.4 b + 7.8 c + 0.4 d <= 0
            bounds
             a <= 1
             b <= 1
            end
            """);
        var (form, trail) = (new StandardForm(model), new Trail());
        var walk = new PairWalk(form, new Run(new SolveContext { Observer = trail, IterationLimit = 100 }));
        walk.Begin(PairTolerances.Attempts[0]);

        var ending = walk.Repeat(() =>
        {
            walk.Prices.Compute([.. form.Costs]);
            if (walk.Choose(null) is not { } entering)
                return PairEnding.Reached;
            walk.Enter(entering, _ => PairPenalty.Walls);
            return null;
        });

        Assert.Equal([0, 1, 2, 3, 4, 5, 0, 1], trail.Pivots.Take(8).Select(pivot => pivot.Entering));
        Assert.Equal(PairEnding.Reached, ending);
        Proof.Holds(model, form.Optimal(walk.Basis.Values, walk.Prices.Multipliers));
    }

    [Fact]
    public void The_dual_start_passes_several_breakpoints_in_one_step()
    {
        var trail = new PairTrail(Method.Parse("max\n x + 2 y + 3 z\nst\n x + y + z <= 1\nend"), 1);

        var pivot = Assert.Single(trail.Snapshots).Pivot;
        Assert.Equal((1, 2, 3, 3.0), (pivot.Phase, pivot.Entering, pivot.Leaving, pivot.Objective));
    }
}
