using Lp.Common;
using Lp.Formats;
using Lp.Testing;

namespace Lp.CuttingPlanes.Tests;

public sealed class GomoryTests
{
    private static readonly int Seeds = SeedCount.Or(150);

    [Fact]
    public void Broerings_example_takes_the_one_cut_that_the_text_prints()
    {
        var log = new SearchLog();
        var solution = Solve(ModelFile.Read(SharedData.Require("textbook", "broering-4.1-gomory.lp")), new() { Observer = log });

        var cut = Assert.Single(log.Cuts);
        Assert.Equal([1], cut.Columns.ToArray());
        Assert.Equal([1.0], cut.Coefficients.ToArray());
        Assert.Equal(("gomory", 3, -11.25), (cut.Family, cut.Upper, cut.Objective));
        Assert.Equal((SolveStatus.Optimal, -9, -9), (solution.Status, solution.Objective, solution.Bound));
    }

    [Fact]
    public void An_optimum_far_from_the_relaxations_is_reached()
    {
        var solution = Solve(ModelFile.Read(SharedData.Require("textbook", "broering-1-rounding.lp")));

        Assert.Equal((SolveStatus.Optimal, 58, 58), (solution.Status, solution.Objective, solution.Bound));
        Assert.Equal([2.0, 4], solution.Values);
    }

    [Theory]
    [InlineData(0, "gomory"), InlineData(4, "gomory-mixed")]
    public void It_reaches_what_enumeration_finds_and_no_cut_removes_a_feasible_point(int mostContinuous, string family)
    {
        var families = new HashSet<string>();
        Assert.All(Enumerable.Range(0, Seeds), seed =>
        {
            var (model, log) = (RandomIntegerModel.Of(seed, mostIntegers: 7, mostContinuous), new SearchLog());
            var (points, solution) = (Enumeration.Points(model), Solve(model, new() { Gap = 1e-7, Observer = log }));

            families.UnionWith(log.Cuts.Select(cut => cut.Family));
            Assert.Null(solution.Message);
            Assert.Equal(points.Count > 0 ? SolveStatus.Optimal : SolveStatus.Infeasible, solution.Status);
            Assert.Equal(solution.Iterations, log.Pivots);
            Assert.DoesNotContain(
                log.Cuts, cut => !cut.Columns.IsEmpty && points.Exists(point => SearchLog.Excess(cut, point.Values) > 1e-7));
            if (points is not [var (optimum, _), ..])
                return;
            Enumeration.HasPoint(model, solution);
            Assert.Equal(optimum, solution.Objective!.Value, 1e-6 * (1 + Math.Abs(optimum)));
            Assert.Equal(optimum, solution.Bound!.Value, 1e-6 * (1 + Math.Abs(optimum)));
        });
        Assert.Contains(family, families);
        Assert.True(mostContinuous > 0 || families.Count == 1);
    }

    [Theory]
    [InlineData("Minimize\n x + y\nSubject To\n 2 x + 2 y >= 3", SolveStatus.Optimal, 2.0)]
    [InlineData("Minimize\n x\nSubject To\n 3 x - 2 y >= 0.5\n x + 4 y >= 0.5", SolveStatus.Optimal, 1.0)]
    [InlineData("Minimize\n x\nSubject To\n 3 x - 5 y = 1", SolveStatus.Unbounded, null)]
    [InlineData("Minimize\n x\nSubject To\n 2 x - 4 y = 1", SolveStatus.Infeasible, null)]
    public void Free_integer_columns_are_kept_whole(string text, SolveStatus status, double? objective)
    {
        var solution = Solve(Models.Parse(text + "\nBounds\n x free\n y free\nGeneral\n x y"));

        Assert.Equal((status, objective), (solution.Status, solution.Objective));
        Assert.All(solution.Values, value => Assert.True(double.IsInteger(value)));
    }

    [Theory]
    [InlineData("cut-limit", "20"), InlineData("digit-limit", "2")]
    public void A_limit_leaves_a_bound_between_the_relaxation_and_the_optimum(string option, string value)
    {
        var model = ModelFile.Read(SharedData.Require("miplib3", "p0033.mps.gz"));

        var solution = new GomoryAlgorithm().Solve(model, new Dictionary<string, string> { [option] = value }, default);

        Assert.Equal(SolveStatus.Limit, solution.Status);
        Assert.Contains(option, solution.Message, StringComparison.Ordinal);
        Assert.InRange(solution.Bound!.Value, 2520.57, 3089);
    }

    [Fact]
    public void A_cut_limit_of_zero_is_no_limit()
    {
        var model = Models.Parse("Minimize\n x + y\nSubject To\n 2 x + 2 y >= 3\nGeneral\n x y");

        var solution = new GomoryAlgorithm().Solve(model, new Dictionary<string, string> { ["cut-limit"] = "0" }, default);

        Assert.Equal((SolveStatus.Optimal, 2), (solution.Status, solution.Objective));
    }

    [Fact]
    public void A_semi_continuous_column_is_refused_by_name()
    {
        var model = Models.Parse("Minimize\n x\nSubject To\n x >= 1") with { ColumnKinds = [ColumnKind.SemiContinuous] };

        Assert.Contains("column x", Assert.Throws<InputException>(() => Solve(model)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.1, "1/10"), InlineData(-1.0 / 3, "-1/3"), InlineData(0.1 + 0.2, "3/10"), InlineData(-2.5e-7, "-1/4000000")]
    [InlineData(1e22, "10000000000000000000000"), InlineData(-0.0, "0"), InlineData(Math.PI, "31415926535897931/10000000000000000")]
    public void A_double_is_read_as_the_fraction_that_it_stands_for(double value, string fraction) =>
        Assert.Equal(fraction, Rational.Of(value).ToString());

    private static Solution Solve(Model model, SolveContext context = default) =>
        new GomoryAlgorithm().Solve(model, new Dictionary<string, string>(), context);
}
