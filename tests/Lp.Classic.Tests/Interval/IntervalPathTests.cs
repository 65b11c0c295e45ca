using static Lp.Classic.Tests.IntervalTests;

namespace Lp.Classic.Tests;

/// <summary>Each variant's own rules, seen in the points that it passes.</summary>
public sealed class IntervalPathTests
{
    private const string UpperSides = "Maximize\n x + y\nSubject To\n c1: 3 x + y <= 3\n c2: - x + y <= 0\nBounds\n x <= 1\n y <= 1\nEnd";

    /// <summary>The dissertation's section 2.6, where the rows are 1 to 3 and -3 to 0.</summary>
    internal static Model Example => Method.Parse(UpperSides) with { RowLower = [1, -3] };

    [Theory]
    [InlineData("variant=subopt1")]
    [InlineData("variant=subopt2")]
    [InlineData("variant=dual")]
    [InlineData("variant=dual-problem")]
    public void The_example_follows_the_dissertation(string options)
    {
        double[][] path = [[1, 1], [2.0 / 3, 1], [0.75, 0.75]];
        var trail = Passes(options, Example, path);
        Assert.Equal([(0, 2), (1, 3)], trail.Pivots.Select(pivot => (pivot.Entering, pivot.Leaving)));
        Passes(options, Method.Textbook("interval-2.6-example.lp"), path);
    }

    [Fact]
    public void The_dual_method_steps_to_each_bound_that_subopt_passes_at_once()
    {
        var model = Method.Parse("Maximize\n x + 2 y + 3 z\nSubject To\n x + y + z <= 0.5\nBounds\n x <= 1\n y <= 1\n z <= 1\nEnd");
        Passes("variant=subopt1", model, [1, 1, 1], [0, 0, 0.5]);
        Passes("variant=subopt2", model, [1, 1, 1], [0, 0, 0.5]);
        Passes("variant=dual", model, [1, 1, 1], [0, 1, 1], [0, 0, 1], [0, 0, 0.5]);
    }

    /// <summary>Arenales's point in VI, 6: they are one method, however they solve the auxiliary problem.</summary>
    [Fact]
    public void The_subopt_and_dual_methods_exchange_the_same_rows()
    {
        var exchanges = 0;
        for (var seed = 0; seed < 100; seed++)
        {
            var model = new DenseModel(new Random(seed), 12).ToModel();
            var first = Exchanges("variant=subopt1", model);
            Assert.Equal(first, Exchanges("variant=subopt2", model));
            Assert.Equal(first, Exchanges("variant=dual", model));
            exchanges += first.Count;
        }

        Assert.InRange(exchanges, 200, int.MaxValue);
    }

    [Fact]
    public void From_a_feasible_point_each_row_of_B_moves_once_to_reach_a_vertex()
    {
        var trail = Passes("point=0.5,0.25", Example, [0.5, 0.25], [11.0 / 12, 0.25], [0.75, 0.75]);
        Assert.All(trail.Pivots, pivot => Assert.Equal(2, pivot.Phase));
    }

    /// <summary>The slope is -2 up to x = 1, then -1, and -1/2 once the third row is broken at 2. It turns at 3.</summary>
    [Fact]
    public void Removing_infeasibility_passes_bounds_while_the_sum_falls()
    {
        var model = Method.Parse("Minimize\n x + y\nSubject To\n x >= 1\n x >= 3\n 0.5 x - 0.25 y <= 1\nEnd");
        var trail = Passes("start=remove-infeasibility", model, [0, 0], [3, 0], [3, 2]);
        Assert.Equal([0.5, 0], trail.Pivots.Select(pivot => pivot.Infeasibility));
    }

    /// <summary>The origin needs shifts of 1 to 3, 2 to 5, 4 to 6, none, and 2.5 to 7 downwards.</summary>
    [Fact]
    public void Rows_whose_shifts_overlap_share_an_artificial()
    {
        var model = Method.Parse("Minimize\n x\nSubject To\n x <= 3\n x <= 5\n x <= 6\n x <= 1\n x <= -2.5\nEnd");
        var partition = new RowPartition(model with { RowLower = [1, 2, 4, -1, -7] }, new Run(default));

        IntervalStarts.AddGroupedArtificials(partition);

        Assert.Equal([0, 2.5, 2.5, 4, 0, -2.5, 2.5, 4], partition.Basis.Values);
    }

    [Fact]
    public void The_dual_problem_of_a_diet_needs_no_first_phase_and_the_equivalent_one_does()
    {
        var model = Method.Parse("Minimize\n 2 x + 3 y\nSubject To\n x + y >= 4\n x + 3 y >= 6\nEnd");
        Assert.All(Passes("variant=dual-problem", model, [0, 0], [0, 2], [3, 1]).Pivots, pivot => Assert.Equal(2, pivot.Phase));
        Assert.All(Passes("variant=equivalent", model, [0, 0], [0, 2], [3, 1]).Pivots, pivot => Assert.Equal(1, pivot.Phase));
    }

    private static List<(int, int)> Exchanges(string options, Model model)
    {
        var trail = new Trail();
        Interval(options).Solve(model, trail);
        return [.. trail.Pivots.Where(pivot => pivot.Entering != pivot.Leaving).Select(pivot => (pivot.Entering, pivot.Leaving))];
    }

    private static Trail Passes(string options, Model model, params double[][] points)
    {
        var trail = new Trail();
        var solution = Interval(options).Solve(model, trail);
        Proof.Holds(model, solution);
        Assert.Equal(Rounded(points), Rounded(trail.Points));
        Assert.Equal(Rounded(points[^1..]), Rounded([[.. solution.Values]]));
        return trail;
    }

    private static double[][] Rounded(IEnumerable<double[]> points) =>
        [.. points.Select(point => Array.ConvertAll(point, value => Math.Round(value, 12) + 0.0))];
}
