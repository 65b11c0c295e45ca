using System.Globalization;

namespace Lp.CuttingPlanes.Tests;

/// <summary>Integer models in which a tolerance that is relative to a large number would change the answer.</summary>
public sealed class LargeNumberTests
{
    private static readonly string[][] Settings = [[], ["presolve", "heuristics"], ["presolve", "heuristics", "cuts"]];

    /// <summary>The items b and e together cost one more than there is.</summary>
    [Theory]
    [InlineData(4_000_000, 5_000_000)]
    [InlineData(4_000_000_000, 5_000_000_000)]
    public void A_large_budget_is_not_overspent_by_one(long b, long e)
    {
        var model = Models.Parse(string.Create(CultureInfo.InvariantCulture, $"""
            Maximize
             a + 15 b + 7 c + 2 d + 19 e + 3 f
            Subject To
             budget: {(b / 4) - 1} a + {b} b + {(b / 2) - 1} c + {(b / 4) - 3} d + {e} e + {b / 2} f <= {b + e - 1}
            Binary
             a b c d e f
            """));

        HasOptimum(29, model);
        Assert.Equal(29, KelleyTests.Solve(model).Objective);
    }

    /// <summary>On one machine, the weighted sum of starts is least in the order of duration over weight (Smith, 1956).</summary>
    [Theory]
    [InlineData(1e6)]
    [InlineData(1e7)]
    [InlineData(1e9)]
    public void Jobs_that_a_big_M_keeps_apart_do_not_overlap(double m) => Assert.All(Enumerable.Range(40, 10), seed =>
    {
        var (random, builder) = (new Random(seed), new ModelBuilder());
        var jobs = Enumerable.Range(0, 4)
            .Select(k => (Start: builder.AddVariable($"start{k}"), Duration: random.Next(1, 20), Weight: random.Next(1, 9))).ToList();
        foreach (var (i, job) in jobs.Index())
        {
            foreach (var (k, other) in jobs.Take(i).Index())
            {
                var isFirst = builder.AddVariable($"first{i}_{k}", 0, 1, ColumnKind.Integer);
                builder.AddConstraint($"before{i}_{k}", job.Start - other.Start + (m * isFirst) <= m - job.Duration);
                builder.AddConstraint($"after{i}_{k}", other.Start - job.Start - (m * isFirst) <= -other.Duration);
            }
        }

        builder.Minimize(jobs.Select(job => job.Weight * job.Start).Aggregate((sum, term) => sum + term));
        var order = jobs.OrderBy(job => (double)job.Duration / job.Weight).ToList();

        HasOptimum(order.Select((job, k) => job.Weight * order.Take(k).Sum(earlier => earlier.Duration)).Sum(), builder.Build());
    });

    /// <summary>With the seed 1755, the bounds cancel in the side of a cut that passes through the optimum.</summary>
    [Fact]
    public void Columns_far_from_zero_have_the_same_optimum() => Assert.All([1755, .. Enumerable.Range(0, 50)], seed =>
    {
        var (model, random) = (RandomIntegerModel.Of(seed, mostIntegers: 7), new Random(seed + 7777));
        if (Enumeration.Points(model) is not [var (optimum, _), ..])
            return;
        double[] shifts = [.. model.Costs.Select(_ => random.Next(-1, 2) * 1e8)];
        var rowShifts = model.Matrix.Multiply(shifts);
        static ImmutableArray<double> Plus(ImmutableArray<double> bounds, double[] by) => [.. bounds.Zip(by, (a, b) => a + b)];

        HasOptimum(optimum, model with
        {
            ObjectiveConstant = (2 * model.ObjectiveConstant) - model.ObjectiveAt(shifts),
            ColumnLower = Plus(model.ColumnLower, shifts),
            ColumnUpper = Plus(model.ColumnUpper, shifts),
            RowLower = Plus(model.RowLower, rowShifts),
            RowUpper = Plus(model.RowUpper, rowShifts),
        });
    });

    private static void HasOptimum(double optimum, Model model) => Assert.All(Settings, off =>
    {
        var solution = new BranchAndCutAlgorithm().Solve(model, off.ToDictionary(option => option, _ => "off"), new() { Gap = 0 });

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(optimum, solution.Objective!.Value, 1e-5 * Math.Max(1, Math.Abs(optimum)));
    });
}
