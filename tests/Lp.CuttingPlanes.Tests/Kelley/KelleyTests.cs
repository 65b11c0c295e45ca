using Lp.Formats;
using Lp.Testing;

namespace Lp.CuttingPlanes.Tests;

public sealed class KelleyTests
{
    private const string Narrow = "min\n x1 - x2\nst\n [ 3 x1 ^2 - 2 x1 * x2 + x2 ^2 ] <= 1\nbounds\n -2 <= x1 <= 2\n -2 <= x2 <= 2\n";
    private const string Wide = "min\n x1 - x2\nst\n [ 17 x1 ^2 - 12 x1 * x2 + 8 x2 ^2 ] <= 80\nbounds\n -4 <= x1 <= 4\n -4 <= x2 <= 4\n";

    internal static Solution Solve(Model model, SolveContext context = default, int splitFrom = 4) => new KelleyAlgorithm().Solve(
        model,
        new Dictionary<string, string> { ["split-from"] = $"{splitFrom}" },
        context with { Cancellation = TestContext.Current.CancellationToken });

    [Theory]
    [InlineData(Narrow, -16, 8, 25, -1)]
    [InlineData(Wide, -184, 112, 672, -3.2249030993)]
    [InlineData(Wide + "general\n x1 x2\n", -184, 112, 672, -3)]
    public void Broerings_ellipses_start_with_the_cuts_that_he_prints(string text, double first, double second, double side, double optimum)
    {
        var log = new SearchLog();

        var solution = Solve(Models.Parse(text), new() { Observer = log });

        Assert.Equal([first, second, side], [.. log.Cuts[0].Coefficients.ToArray(), log.Cuts[0].Upper]);
        Assert.Equal((SolveStatus.Optimal, log.Pivots), (solution.Status, solution.Iterations));
        Assert.Equal(optimum, solution.Objective!.Value, 5e-7);
        Assert.Equal(text.Contains("general", StringComparison.Ordinal), log.Cuts.Exists(cut => cut.Family == "gomory"));
    }

    [Theory]
    [InlineData("textbook", "broering-3.1-kelley-1.lp", -1)]
    [InlineData("textbook", "broering-3.1-kelley-2.lp", -3.2249030993)]
    [InlineData("textbook", "broering-5-kelley-gomory.lp", -3)]
    [InlineData("formats", "highs/qjh.lp", -5.25)]
    [InlineData("formats", "highs/qjh_quadobj.mps", -5.25)]
    [InlineData("formats", "highs/semi-continuous.lp", 8.223333333)]
    public void Reference_files_have_their_optima(string folder, string file, double optimum) =>
        Assert.Equal(optimum, Solve(ModelFile.Read(SharedData.Require(folder, file))).Objective!.Value, 1e-6);

    [Theory]
    [InlineData("min\n x + y\nst\n [ x^2 + y^2 ] <= 2\nbounds\n x free\n y free\n", SolveStatus.Optimal, -2.0)]
    [InlineData("min\n -2e6 x + [ 2 x^2 ] / 2\nst\nbounds\n x free\n", SolveStatus.Optimal, -1e12)]
    [InlineData("min\n x\nst\n -2000 x + [ x^2 ] <= -999999\n", SolveStatus.Optimal, 999.0)]
    [InlineData("min\n -2000.6 x + 1000600.09 + [ 2 x^2 ] / 2\nst\n", SolveStatus.Optimal, 0.0)]
    [InlineData("min\n x + y\nst\n [ x^2 + y^2 ] <= 2e10\nbounds\n x free\n y free\n", SolveStatus.Optimal, -2e5)]
    [InlineData("min\n -x + 1e-4 y\nst\n -y + [ x^2 ] <= 0\n", SolveStatus.Optimal, -2500.0)]
    [InlineData("min\n x + y\nst\n [ x^2 + y^2 ] <= 2\nbounds\n -1e9 <= x <= 1e9\n -1e9 <= y <= 1e9\n", SolveStatus.Optimal, -2.0)]
    [InlineData("min\n -4 x + [ 2 x^2 ] / 2\nst\nbounds\n x >= 3\nsemi\n x\n", SolveStatus.Optimal, -3.0)]
    [InlineData("min\n -2 x + [ 2 x^2 ] / 2\nst\nbounds\n x >= 3\nsemi\n x\n", SolveStatus.Optimal, 0.0)]
    [InlineData("min\n x\nst\n [ x^2 + y^2 ] <= 1\n x + y >= 2\n", SolveStatus.Infeasible, null)]
    [InlineData("min\n x\nst\n -x + [ x^2 + y^2 ] <= -0.1\ngeneral\n x\n", SolveStatus.Infeasible, null)]
    [InlineData("min\n -z\nst\n [ x^2 ] <= -1\n", SolveStatus.Infeasible, null)]
    [InlineData("min\n -x - y\nst\n -y + [ x^2 ] <= 0\n", SolveStatus.Unbounded, null)]
    [InlineData("max\n x\nst\n [ x^2 - 2 x * y + y^2 ] <= 1\ngeneral\n x y\n", SolveStatus.Unbounded, null)]
    [InlineData("min\n -x\nst\n -y + [ x^2 ] <= 0\n", SolveStatus.Limit, null)]
    public void Awkward_models_get_their_verdict_whole_or_split(string text, SolveStatus status, double? optimum)
    {
        foreach (var splitFrom in new[] { 1, 4 })
        {
            var model = Models.Parse(text);
            var solution = Solve(model, splitFrom: splitFrom);

            Assert.Equal((splitFrom, status), (splitFrom, solution.Status));
            if (optimum is { } value)
                Assert.Equal(value, solution.Objective!.Value, 1e-6 * Math.Max(1, Math.Abs(value)));
            else
                Assert.Null(solution.Bound);
            if (status == SolveStatus.Unbounded)
                Assert.InRange(Residuals.OfRay(model, solution.Ray.AsSpan()) + Residuals.OfPoint(model, solution.Values.AsSpan()), 0, 1e-6);
        }
    }

    [Fact]
    public void A_function_given_as_code_may_be_infinite_on_its_bounds()
    {
        // The greatest product under x + 2 y <= 4 is at (2, 1).
        var builder = new ModelBuilder();
        var (x, y) = (builder.AddVariable("x"), builder.AddVariable("y"));
        builder.AddConstraint("budget", x + (2 * y) <= 4);
        builder.Maximize(-NonlinearExpression.Convex([x, y], (v, gradient) =>
        {
            (gradient[0], gradient[1]) = (-1 / v[0], -1 / v[1]);
            return -Math.Log(v[0]) - Math.Log(v[1]);
        }));

        var solution = Solve(builder.Build());

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(Math.Log(2), solution.Objective!.Value, 1e-6);
    }

    [Fact]
    public void A_limit_leaves_a_feasible_point_and_a_valid_bound()
    {
        var solution = Solve(Models.Parse(Wide), new() { IterationLimit = 4 });

        Assert.Equal(SolveStatus.Limit, solution.Status);
        Assert.InRange(Residuals.OfPoint(Models.Parse(Wide), solution.Values.AsSpan()), 0, 1e-9);
        Assert.InRange(solution.Objective!.Value, -3.2249031, -1);
        Assert.InRange(solution.Bound!.Value, -8, -3.2249031);
    }

    [Fact]
    public void Algorithms_for_linear_models_refuse_a_quadratic_one()
    {
        var integer = Models.Parse(Wide + "general\n x1\n");
        foreach (var algorithm in new IAlgorithm[] { new BranchAndCutAlgorithm(), new GomoryAlgorithm() })
            Assert.Throws<InputException>(() => algorithm.Solve(integer, new Dictionary<string, string>(), default));
        Assert.Throws<InputException>(() => Simplex.SimplexSolver.Solve(Models.Parse(Wide), null, default));
        Assert.Throws<InputException>(() => new Simplex.SimplexSession(Models.Parse(Wide)));
    }
}
