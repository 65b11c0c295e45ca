using Lp.Testing;

namespace Lp.CuttingPlanes.Tests;

public sealed class KelleyPropertyTests
{
    [Theory]
    [InlineData(1, 4)]
    [InlineData(2, 4)]
    [InlineData(3, 4)]
    [InlineData(3, 1)]
    [InlineData(5, 9)]
    [InlineData(8, 4)]
    public void Planted_optima_are_found_and_never_cut_off(int columns, int splitFrom)
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var (planted, log) = (PlantedConvexModel.Generate(seed, columns), new SearchLog());

            var solution = KelleyTests.Solve(planted.Model, new() { Observer = log }, splitFrom);

            Assert.Equal((seed, SolveStatus.Optimal, null), (seed, solution.Status, solution.Message));
            Assert.Equal(planted.Optimum, solution.Objective!.Value, 2e-6 * Math.Max(1, Math.Abs(planted.Optimum)));
            KeepsPoint(log, planted.Point);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(9)]
    public void Integer_models_agree_with_enumeration_and_lose_no_feasible_point(int splitFrom)
    {
        var (gomory, nodes, infeasible) = (0, 0, 0);
        for (var seed = 0; seed < 120; seed++)
        {
            var (model, points) = IntegerModel(new Random(seed));
            var log = new SearchLog();

            var solution = KelleyTests.Solve(model, new() { Observer = log, Gap = 0 }, splitFrom);

            Assert.Equal((seed, points.Count > 0 ? SolveStatus.Optimal : SolveStatus.Infeasible), (seed, solution.Status));
            (gomory, nodes) = (gomory + log.Cuts.Count(cut => cut.Family == "gomory"), nodes + log.Nodes.Count);
            infeasible += points.Count == 0 ? 1 : 0;
            if (points.Count == 0)
                continue;
            var optimum = points.Min(point => point.Objective);
            Assert.Equal(optimum, solution.Objective!.Value, 1e-6 * Math.Max(1, Math.Abs(optimum)));
            Assert.All(log.Nodes, node => Assert.True(!(node.Bound > optimum + 1e-6)));
            points.ForEach(point => KeepsPoint(log, point.Values));

            var stopped = KelleyTests.Solve(model, new() { IterationLimit = solution.Iterations / 2 }, splitFrom);
            Assert.False(stopped.Bound > optimum + 1e-6 || stopped.Objective < optimum - 1e-6);
        }

        Assert.True(gomory > 0 && nodes > 0 && infeasible > 0);
    }

    /// <summary>A cut with a lifted column cannot be checked from outside. The optimum that is found vouches for those.</summary>
    private static void KeepsPoint(SearchLog log, IReadOnlyList<double> point) => Assert.DoesNotContain(
        log.Cuts, cut => !cut.Columns.IsEmpty && !cut.Columns.Span.Contains(-1) && SearchLog.Excess(cut, point) > 1e-8);

    /// <summary>Three whole columns within ellipsoids, and a continuous one whose best value has a closed form.</summary>
    private static (Model Model, List<(double Objective, double[] Values)> Points) IntegerModel(Random random)
    {
        var builder = new ModelBuilder();
        var x = Enumerable.Range(0, 3).Select(j => builder.AddVariable($"x{j}", -3, 3, ColumnKind.Integer)).ToArray();
        var y = builder.AddVariable("y", 0, 1.5);
        double[] Draw() => [.. Enumerable.Range(0, 4).Select(_ => random.Next(-6, 7) / 2.0)];
        LinearExpression Form(double[] a) => (a[0] * x[0]) + (a[1] * x[1]) + (a[2] * x[2]) + a[3];
        static double At(double[] a, double[] v) => (a[0] * v[0]) + (a[1] * v[1]) + (a[2] * v[2]) + a[3];

        var rows = Enumerable.Range(0, random.Next(1, 4))
            .Select(_ => (A: Draw(), B: Draw(), Linear: Draw(), Side: random.Next(-3, 30))).ToList();
        foreach (var (i, row) in rows.Index())
            builder.AddConstraint($"r{i}", (Form(row.A) * Form(row.A)) + (Form(row.B) * Form(row.B)) + Form(row.Linear) <= row.Side);
        var (costs, target, weight) = (Draw(), Draw(), random.Next(2));
        builder.Minimize(Form(costs) + (weight * (y - Form(target)) * (y - Form(target))));

        var points = from k in Enumerable.Range(0, 343)
                     let v = new double[] { (k % 7) - 3, (k / 7 % 7) - 3, (k / 49) - 3 }
                     where rows.TrueForAll(row => Math.Pow(At(row.A, v), 2) + Math.Pow(At(row.B, v), 2) + At(row.Linear, v) <= row.Side)
                     let best = Math.Clamp(At(target, v), 0, 1.5)
                     select (At(costs, v) + (weight * Math.Pow(best - At(target, v), 2)), new[] { v[0], v[1], v[2], best });
        return (builder.Build(), [.. points]);
    }
}
