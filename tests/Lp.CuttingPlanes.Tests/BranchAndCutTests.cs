using System.Globalization;
using Lp.Formats;
using Lp.Testing;

namespace Lp.CuttingPlanes.Tests;

public sealed class BranchAndCutTests
{
    private static readonly int Seeds = SeedCount.Or(400);

    /// <summary>
    /// In the first three, the relaxation's whole optimum is a trifle better than the checked point. In the last two, a general integer
    /// becomes binary after it has been probed.
    /// </summary>
    private static readonly int[] WithRareCases = [2460, 2586, 5817, 18091, 19536, .. Enumerable.Range(0, Seeds)];

    private static readonly Dictionary<string, string> RootOnly =
        new() { ["presolve"] = "off", ["heuristics"] = "off", ["node-limit"] = "1" };

    [Fact]
    public void Every_setting_reaches_what_enumeration_finds()
    {
        var statuses = new HashSet<SolveStatus>();
        Assert.All(WithRareCases, seed =>
        {
            var model = RandomIntegerModel.Of(seed);
            var points = Enumeration.Points(model);
            foreach (var off in (string[][])[[], ["heuristics"], ["presolve", "heuristics"], ["cuts"], ["presolve", "cuts", "heuristics"]])
            {
                var log = new SearchLog();
                var solution = Solve(model, new() { Gap = 0, Observer = log }, off);
                statuses.Add(solution.Status);
                Assert.Equal(points.Count > 0 ? SolveStatus.Optimal : SolveStatus.Infeasible, solution.Status);
                Assert.Equal(solution.Iterations, log.Pivots);
                if (points is not [var (optimum, _), ..])
                    continue;
                Enumeration.HasPoint(model, solution);
                Assert.Equal(optimum, solution.Objective!.Value, 1e-6);
                Assert.Equal(optimum, solution.Bound!.Value, 1e-5);
                Assert.All(log.Nodes, node => Assert.False(model.Sign() * (node.Bound - optimum) > 1e-6));
            }
        });
        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible], statuses.Order());
    }

    [Fact]
    public void No_cut_removes_a_feasible_point()
    {
        var families = new HashSet<string>();
        Assert.All(WithRareCases, seed =>
        {
            // With no presolve and no incumbent, nothing has been given up for being no better.
            var (model, log) = (RandomIntegerModel.Of(seed), new SearchLog());
            Solve(model, new() { Observer = log }, "presolve", "heuristics");
            families.UnionWith(log.Cuts.Select(cut => cut.Family));
            foreach (var (_, point) in log.Cuts.Count > 0 ? Enumeration.Points(model) : [])
                Assert.All(log.Cuts, cut => Assert.True(SearchLog.Excess(cut, point) < 1e-7, cut.Family));
        });
        Assert.Equal(["clique", "cover", "gomory", "implied-bound", "rounding"], families.Order());
    }

    [Fact]
    public void Any_limit_leaves_a_true_bound_and_a_true_point()
    {
        var limits = 0;
        Assert.All(Enumerable.Range(0, Seeds / 2), seed =>
        {
            var model = RandomIntegerModel.Of(seed);
            var solution = Solve(model, new() { IterationLimit = seed % 20 });
            Assert.InRange(solution.Iterations, 0, seed % 20);
            limits += solution.Status == SolveStatus.Limit ? 1 : 0;
            if (solution.Objective is not null)
                Enumeration.HasPoint(model, solution);
            if (Enumeration.Points(model) is [var (optimum, _), ..])
                Assert.False(solution.Status == SolveStatus.Infeasible || model.Sign() * (solution.Bound - optimum) > 1e-6);
        });
        Assert.InRange(limits, 10, int.MaxValue);
    }

    [Theory]
    [InlineData(3, 8, 1, 3, 3)]
    [InlineData(3, 8, 0, 3, 0)]
    [InlineData(3, double.PositiveInfinity, 0.5, 3, 3)]
    [InlineData(3, double.PositiveInfinity, 1000.5, 2000, 1000.5)]
    [InlineData(double.NegativeInfinity, -2, -1, 5, 0)]
    [InlineData(double.NegativeInfinity, -2, -70.25, 5, -70.25)]
    public void A_semi_continuous_column_is_zero_or_within_its_bounds(double lower, double upper, double least, double most, double optimum)
    {
        var row = OneRow([1], least, most);
        var model = row with { ColumnLower = [lower], ColumnUpper = [upper], ColumnKinds = [ColumnKind.SemiContinuous] };

        Assert.Equal(optimum, Assert.Single(Solve(model, default).Values), 1e-9);
    }

    [Theory]
    [InlineData("min\n x\nst\n x >= 0.5\ngeneral\n x", 1)]
    [InlineData("max\n 3 x + 5 y\nst\n x <= 4\n 2 y <= 13\n 3 x + 2 y <= 19\ngeneral\n x", 38.5)]
    public void An_optimum_that_the_root_proves_is_given_with_no_gap(string text, double optimum) =>
        Assert.Equal(optimum, Solve(Models.Parse(text), default).Bound!.Value, 1e-9);

    [Fact]
    public void A_ray_of_the_relaxation_is_a_verdict_only_with_a_whole_point()
    {
        var open = OneRow([2, -2], 2, 2) with { Costs = [-1, 0] };

        var unbounded = Solve(open, default);

        Assert.Equal(SolveStatus.Unbounded, unbounded.Status);
        Assert.Equal(1, unbounded.Values[0] - unbounded.Values[1]);
        Assert.Equal(unbounded.Ray[0], unbounded.Ray[1], 1e-9);
        Assert.Equal(SolveStatus.Infeasible, Solve(open with { RowLower = [1], RowUpper = [1] }, default).Status);
    }

    [Theory]
    [InlineData("egout"), InlineData("flugpl"), InlineData("gen"), InlineData("gt2")]
    [InlineData("p0033"), InlineData("p0548"), InlineData("rgn"), InlineData("vpm1")]
    public void A_published_optimum_is_reached_and_no_cut_removes_it(string name)
    {
        var row = SharedData.Expected("miplib3").Single(row => row["file"] == $"{name}.mps.gz");
        var (model, optimum) = (ModelFile.Read(SharedData.Require("miplib3", row["file"])), WorkedExamples.Number(row["objective"]));
        var log = new SearchLog();

        var solution = Solve(model, new() { Gap = 0 });
        new BranchAndCutAlgorithm().Solve(model, RootOnly, new() { Observer = log });

        Enumeration.HasPoint(model, solution);
        Assert.Equal(optimum, solution.Objective!.Value, 1e-5 * Math.Abs(optimum));
        Assert.NotEmpty(log.Cuts);
        Assert.All(log.Cuts, cut => Assert.True(SearchLog.Excess(cut, solution.Values) < 1e-6, cut.Family));
    }

    /// <summary>A cut holds at every feasible point, optimal or not. This takes minutes: run it with <c>-explicit only</c>.</summary>
    [Fact(Explicit = true)]
    public void No_cut_removes_the_best_point_found_for_any_MIPLIB_model()
    {
        var (optima, points, cuts) = (0, 0, 0);
        foreach (var row in SharedData.Expected("miplib3"))
        {
            var (model, log) = (ModelFile.Read(SharedData.Require("miplib3", row["file"])), new SearchLog());
            if (Solve(model, new() { Gap = 0, TimeLimit = TimeSpan.FromSeconds(3) }) is not { Objective: { } objective } best)
                continue;

            new BranchAndCutAlgorithm().Solve(model, RootOnly, new() { Observer = log, TimeLimit = TimeSpan.FromSeconds(2) });

            Assert.All(log.Cuts, cut => Assert.True(SearchLog.Excess(cut, best.Values) < 1e-6, $"{row["file"]}: {cut.Family}"));
            var isOptimal = double.TryParse(row["objective"], CultureInfo.InvariantCulture, out var optimum)
                && Math.Abs(objective - optimum) <= 1e-5 * Math.Max(1, Math.Abs(optimum));
            (optima, points, cuts) = (optima + (isOptimal ? 1 : 0), points + 1, cuts + log.Cuts.Count);
        }

        Console.WriteLine($"{cuts} cuts hold at {points} points, of which {optima} are known optima.");
        Assert.NotEqual(0, cuts);
    }

    private static Solution Solve(Model model, SolveContext context, params string[] off) =>
        new BranchAndCutAlgorithm().Solve(model, off.ToDictionary(option => option, _ => "off"), context);

    /// <summary>Minimises the sum of integer columns, from zero up, in one row.</summary>
    private static Model OneRow(double[] entries, double least, double most) =>
        new(new SparseMatrix(1, [.. Enumerable.Range(0, entries.Length + 1)], [.. new int[entries.Length]], [.. entries]))
        {
            Costs = [.. entries.Select(_ => 1.0)],
            ColumnLower = [.. new double[entries.Length]],
            ColumnUpper = [.. entries.Select(_ => double.PositiveInfinity)],
            ColumnKinds = [.. entries.Select(_ => ColumnKind.Integer)],
            RowLower = [least],
            RowUpper = [most],
        };
}
