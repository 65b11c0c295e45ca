using Lp.Simplex;

namespace Lp.CuttingPlanes.Tests;

/// <summary>Solves a model with bounded integer columns by trying every value of them.</summary>
internal static class Enumeration
{
    /// <summary>For each feasible choice of the integer columns, its best point; the best of all comes first.</summary>
    public static List<(double Objective, double[] Values)> Points(Model model)
    {
        int[] integers = [.. Enumerable.Range(0, model.ColumnCount).Where(j => model.ColumnKinds[j] == ColumnKind.Integer)];
        using var rest = new SimplexSession(model with { ColumnKinds = [] });
        var (points, values) = (new List<(double Objective, double[] Values)>(), new double[integers.Length]);
        void Visit(int place)
        {
            if (place < integers.Length)
            {
                var j = integers[place];
                for (values[place] = Math.Ceiling(model.ColumnLower[j]); values[place] <= model.ColumnUpper[j]; values[place]++)
                    Visit(place + 1);
                return;
            }

            rest.SetColumnBounds(integers, values, values);
            if (rest.Solve(default) == SolveStatus.Optimal)
                points.Add((rest.Objective, rest.Values.ToArray()));
        }

        Visit(0);
        return [.. points.OrderBy(point => model.Sense == ObjectiveSense.Maximize ? -point.Objective : point.Objective)];
    }

    /// <summary>Asserts that an answer has a whole, feasible point with its objective.</summary>
    public static void HasPoint(Model model, Solution solution)
    {
        Assert.InRange(Residuals.OfPoint(model, solution.Values.AsSpan()), 0, 1e-6);
        var objective = solution.Objective!.Value;
        Assert.Equal(model.ObjectiveAt(solution.Values.AsSpan()), objective, 1e-9 * (1 + Math.Abs(objective)));
        var integers = solution.Values.Where((_, j) => model.ColumnKinds[j] == ColumnKind.Integer);
        Assert.All(integers, value => Assert.True(double.IsInteger(value)));
    }
}
