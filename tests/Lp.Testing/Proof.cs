using Xunit;

namespace Lp.Testing;

/// <summary>Checks a solution's proof by weak duality, with none of the product's own checking code.</summary>
public static class Proof
{
    private const double Tolerance = 1e-6;

    /// <summary>Fails unless the solution proves its status: optimal, infeasible or unbounded.</summary>
    public static void Holds(Model model, Solution solution)
    {
        var sign = model.Sense == ObjectiveSense.Maximize ? -1 : 1;
        double[] costs = [.. model.Costs.Select(cost => sign * cost)];
        switch (solution.Status)
        {
            case SolveStatus.Optimal:
                IsFeasible(model, [.. solution.Values], boundWeight: 1);
                var objective = costs.Zip(solution.Values, (cost, x) => cost * x).Sum();
                var slack = Tolerance * Math.Max(1, Math.Max(Math.Abs(objective), Math.Abs(solution.Objective!.Value)));
                Assert.Equal((sign * objective) + model.ObjectiveConstant, solution.Objective.Value, slack);
                Assert.Equal(objective, DualBound(model, costs, [.. solution.Duals.Select(y => sign * y)]), 2 * slack);
                break;
            case SolveStatus.Unbounded:
                IsFeasible(model, [.. solution.Values], boundWeight: 1);
                IsFeasible(model, Normalised(solution.Ray), boundWeight: 0);
                Assert.True(costs.Zip(solution.Ray, (cost, x) => cost * x).Sum() < 0, "The ray does not improve the objective.");
                break;
            case SolveStatus.Infeasible:
                var crossed = model.ColumnLower.Concat(model.RowLower).Zip(model.ColumnUpper.Concat(model.RowUpper))
                    .Any(b => b.First > b.Second);
                Assert.True(
                    crossed || DualBound(model, new double[costs.Length], Normalised(solution.Farkas)) > 0,
                    "The multipliers prove nothing.");
                break;
            default:
                Assert.Fail($"Status {solution.Status} proves nothing. {solution.Message}");
                break;
        }
    }

    private static double[] Normalised(ImmutableArray<double> vector)
    {
        var largest = vector.Select(Math.Abs).DefaultIfEmpty().Max();
        return [.. vector.Select(value => largest > 0 ? value / largest : 0)];
    }

    private static void IsFeasible(Model model, double[] x, double boundWeight)
    {
        Assert.Equal(model.ColumnCount, x.Length);
        var activities = new double[model.RowCount];
        var sizes = new double[model.RowCount];
        for (var j = 0; j < x.Length; j++)
        {
            Within(x[j], model.ColumnLower[j], model.ColumnUpper[j], Math.Abs(x[j]), "column", j);
            for (var k = model.Matrix.Starts[j]; k < model.Matrix.Starts[j + 1]; k++)
            {
                var (i, term) = (model.Matrix.Rows[k], model.Matrix.Values[k] * x[j]);
                activities[i] += term;
                sizes[i] = Math.Max(sizes[i], Math.Abs(term));
            }
        }

        for (var i = 0; i < activities.Length; i++)
            Within(activities[i], model.RowLower[i], model.RowUpper[i], sizes[i], "row", i);

        void Within(double value, double lower, double upper, double size, string kind, int index)
        {
            var slack = Tolerance * Math.Max(1, size);
            var aboveLower = double.IsInfinity(lower) || value >= (boundWeight * lower) - slack;
            var belowUpper = double.IsInfinity(upper) || value <= (boundWeight * upper) + slack;
            if (!aboveLower || !belowUpper)
                Assert.Fail($"{value} breaks the bounds [{lower}, {upper}] of {kind} {index}.");
        }
    }

    private static double DualBound(Model model, double[] costs, double[] y)
    {
        Assert.Equal(model.RowCount, y.Length);
        var bound = y.Select((dual, i) => Term(dual, model.RowLower[i], model.RowUpper[i], 1, "row", i)).Sum();
        for (var j = 0; j < costs.Length; j++)
        {
            var (reduced, size) = (costs[j], Math.Max(1, Math.Abs(costs[j])));
            for (var k = model.Matrix.Starts[j]; k < model.Matrix.Starts[j + 1]; k++)
            {
                var term = model.Matrix.Values[k] * y[model.Matrix.Rows[k]];
                (reduced, size) = (reduced - term, Math.Max(size, Math.Abs(term)));
            }

            bound += Term(reduced, model.ColumnLower[j], model.ColumnUpper[j], size, "column", j);
        }

        return bound;

        static double Term(double rate, double lower, double upper, double size, string kind, int index)
        {
            var side = rate > 0 ? lower : upper;
            if (double.IsFinite(side))
                return rate * side;
            if (!(Math.Abs(rate) <= Tolerance * size))
                Assert.Fail($"The rate {rate} of {kind} {index} points at an infinite bound.");
            return 0;
        }
    }
}
