using Lp.Simplex;

namespace Lp.Classic.Tests;

public sealed class L1Tests
{
    private static readonly int Seeds = SeedCount.Or(300);

    public static TheoryData<string> Variants => ["primal", "primal-dual"];

    [Theory]
    [MemberData(nameof(Variants))]
    public void It_conforms(string variant) => L1(variant).Conforms();

    [Theory]
    [MemberData(nameof(Variants))]
    public void A_sample_is_long_enough_to_show_a_late_stop(string variant) =>
        Assert.Contains(FitSamples.All(), sample => L1(variant).Solve(sample.Model).Iterations > 17);

    [Fact]
    public void Both_variants_agree_with_dual_on_fits_of_every_form()
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var model = RandomFit.Of(random, seed % 10 == 0 ? 150 : 15);
            var expected = SimplexSolver.Solve(model, new SimplexSettings { Method = SimplexMethod.Dual });
            Assert.Equal(SolveStatus.Optimal, expected.Status);
            model = seed % 3 == 1 ? Disguise.Of(model, random) : model;
            L1().Answers($"Seed {seed}", model, SolveStatus.Optimal, expected.Objective);
            L1("primal-dual").Answers($"Seed {seed}, primal-dual", model, SolveStatus.Optimal, expected.Objective);
        }
    }

    [Fact]
    public void One_step_passes_every_breakpoint_up_to_the_median()
    {
        var trail = new Trail();

        var solution = L1().Solve(RandomFit.Build([[1, 1, 1, 1, 1]], [9, 2, 100, 1, 4]), trail);

        Assert.Equal(4, solution.Values[0], 1e-12);
        var pivot = Assert.Single(trail.Pivots);
        Assert.Equal((0, 9, 4, 106), (pivot.Entering, pivot.Leaving, Math.Round(pivot.Step, 9), Math.Round(pivot.Objective, 9)));
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void Events_follow_the_points_and_the_objective_never_rises(string variant)
    {
        var (model, trail) = (Noisy(200, 4, random => random.NextDouble()), new Trail());

        L1(variant).Solve(model, trail);

        Assert.Equal(trail.Pivots.Count + 1, trail.Points.Count);
        foreach (var (pivot, before, after) in trail.Pivots.Zip(trail.Points, trail.Points.Skip(1)))
        {
            Assert.Equal(model.ObjectiveAt(after), pivot.Objective, 1e-9);
            Assert.Equal(after[pivot.Entering] - before[pivot.Entering], pivot.Step, 1e-9);
            Assert.Equal(0, after[pivot.Leaving], 1e-9);
            Assert.True(before[pivot.Leaving] > 0 && pivot.Objective < model.ObjectiveAt(before));
        }
    }

    [Fact]
    public void The_primal_dual_method_proves_a_rising_bound_whenever_it_is_stopped()
    {
        var (model, method) = (Noisy(200, 4, random => random.NextDouble()), L1("primal-dual"));
        var optimum = method.Solve(model);

        var bounds = Enumerable.Range(0, (int)optimum.Iterations)
            .Select(limit => new L1Algorithm().Solve(model, method.Options, new SolveContext { IterationLimit = limit }))
            .Select(stopped => Residuals.OfMultipliers(model, 1, stopped.Duals.AsSpan())).ToList();

        Assert.All(bounds, bound => Assert.InRange(bound.Violation, 0, 1e-9));
        Assert.All(bounds.Zip(bounds.Skip(1)), pair => Assert.True(pair.Second.Value >= pair.First.Value - 1e-9));
        Assert.InRange(bounds[^1].Value, double.Epsilon, optimum.Objective!.Value);
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void Thousands_of_tied_points_take_few_iterations(string variant)
    {
        var model = Noisy(5000, 6, random => random.Next(-1, 2));

        var solution = L1(variant).Solve(model);

        Proof.Holds(model, solution);
        Assert.InRange(solution.Iterations, 6, 500);
    }

    [Theory]
    [InlineData(1, 1e3)]
    [InlineData(1, 1e40)]
    [InlineData(1e-150, 1e-140)]
    [InlineData(1e160, 1e170)]
    public void Neither_units_nor_the_size_of_an_outlier_move_the_line(double unit, double outlier)
    {
        double[] x = [.. Enumerable.Range(0, 20).Select(k => (double)k)];
        double[] y = [.. x.Select(at => at is 3 or 19 ? outlier : unit * (5 + (2 * at)))];

        var solution = L1().Solve(RandomFit.Build([[.. x.Select(_ => 1.0)], x], y));

        Assert.Equal(5, solution.Values[0] / unit, 1e-10);
        Assert.Equal(2, solution.Values[1] / unit, 1e-10);
    }

    [Fact]
    public void A_small_difference_of_large_columns_is_found_to_depend_on_them()
    {
        var random = new Random(1);
        double[] start = [.. Enumerable.Range(0, 50).Select(_ => 1.7e9 + random.Next(1_000_000))];
        double[] length = [.. start.Select(_ => (double)random.Next(100))];
        double[] end = [.. start.Zip(length, (a, b) => a + b)], y = [.. length.Select(value => value + random.NextDouble())];
        var model = RandomFit.Build([start, end, length], y);

        var solution = L1().Solve(model);

        Proof.Holds(model, solution);
        Assert.Contains("already give 'C2'.", solution.Message);
        Assert.Equal(L1().Solve(RandomFit.Build([start, length], y)).Objective!.Value, solution.Objective!.Value, 1e-5);
    }

    [Theory]
    [InlineData("u + v", "a: x + u - v = 1", "-1 <= x <= 5", "column 'x' is neither free nor just nonnegative")]
    [InlineData("u - v", "a: x + u - v = 1", "x free", "the objective rewards column 'v'")]
    [InlineData("u + v + x", "a: x + u - v = 1", "x free", "column 'x' has a cost")]
    [InlineData("u + v", "a: x + u + v = 1", "x free", "row 'a' lacks a deviation column")]
    [InlineData("u + v", "a: x + u - v = 1\n b: x <= 0", "x free", "row 'b' lacks a deviation column")]
    [InlineData("u + v + w + z", "a: x + u - v = 1\n b: x + w - z = 2", "x >= 0", "column 'x' is a coefficient that cannot be negative")]
    [InlineData("t", "a: x + t >= 1\n b: x - t <= 2", "x free", "rows 'a' and 'b' do not bound one residual")]
    [InlineData("t", "a: x + t >= 1\n b: x + t >= 1", "x free", "rows 'a' and 'b' do not bound one residual")]
    [InlineData("t", "a: x + t >= 1\n b: x - t <= 1\n c: x + t >= 2\n d: x - t <= 2", "x free", "column 't' has a cost")]
    public void What_is_no_fit_is_refused_with_the_reason(string objective, string rows, string bounds, string reason)
    {
        var model = Method.Parse($"Minimize\n {objective}\nSubject To\n {rows}\nBounds\n {bounds}\nEnd\n");

        Assert.Contains(reason, Assert.Throws<InputException>(() => L1().Solve(model)).Message);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    [InlineData(1025)]
    [InlineData(5003)]
    public void The_kernels_agree_with_plain_loops(int length)
    {
        double[] a = [.. Enumerable.Range(0, length).Select(k => k % 17.0)], b = [.. Enumerable.Range(0, length).Select(k => 3.0 - k)];
        double[] sum = [.. a.Zip(b, (left, right) => left + (2 * right))];

        Assert.Equal(a.Zip(b, (left, right) => left * right).Sum(), FitKernels.Dot(a, b));
        FitKernels.AddMultiple(a, 2, b);
        Assert.Equal(sum, a);
    }

    private static Method L1(string variant = "primal") => new(new L1Algorithm(), $"variant={variant}");

    private static Model Noisy(int points, int columns, Func<Random, double> draw)
    {
        var random = new Random(1);
        double[][] data = [.. Enumerable.Range(0, columns).Select(_ => Enumerable.Range(0, points).Select(_ => draw(random)).ToArray())];
        return RandomFit.Build(data, [.. Enumerable.Range(0, points).Select(i => data.Sum(column => column[i]) + draw(random))]);
    }
}
