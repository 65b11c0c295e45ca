using Lp.Common;

namespace Lp.Engine.Convex;

/// <summary>
/// A convex function lies above any mean of its tangents, so a model with those in place of its functions is a relaxation.
/// </summary>
internal static class Linearisation
{
    /// <summary>The relaxation. A row without a usable tangent is free in it, and an objective without one is bounded by nothing.</summary>
    public static Model Of(Model model, IEnumerable<Tangent> tangents, out bool hasObjective)
    {
        var (costs, constant, byPart) = (model.Costs.ToArray(), model.ObjectiveConstant, tangents.ToLookup(tangent => tangent.Row));
        var (lower, upper) = (model.RowLower.ToArray(), model.RowUpper.ToArray());
        var added = new List<(int Column, int Row, double Value)>();
        hasObjective = true;
        foreach (var (row, function) in model.NonlinearParts)
        {
            var mean = MeanTangent(function, byPart[row]);
            var slopes = function.Columns.Zip(mean?.Slopes ?? []);
            if (row == NonlinearPart.Objective)
            {
                (hasObjective, constant) = (mean is not null, constant + (mean?.Intercept ?? 0));
                foreach (var (column, slope) in slopes)
                    costs[column] += slope;
                continue;
            }

            lower[row] = (lower[row] - mean?.Intercept) ?? double.NegativeInfinity;
            upper[row] = (upper[row] - mean?.Intercept) ?? double.PositiveInfinity;
            added.AddRange(slopes.Select(slope => (slope.First, row, slope.Second)));
        }

        return model.OnRows(Sum(model.Matrix, added), [.. lower], [.. upper]) with { Costs = [.. costs], ObjectiveConstant = constant };
    }

    private static (double[] Slopes, double Intercept)? MeanTangent(NonlinearFunction function, IEnumerable<Tangent> tangents)
    {
        var size = function.Columns.Length;
        var usable = tangents.Where(tangent => tangent.Weight > 0 && !tangent.Point.IsDefault && tangent.Point.Length == size).ToList();
        var (slopes, gradient, intercept, total) = (new double[size], new double[size], 0.0, usable.Sum(tangent => tangent.Weight));
        foreach (var (_, weight, point) in usable)
        {
            intercept += weight / total * function.Evaluate(point.AsSpan(), gradient);
            for (var k = 0; k < size; k++)
            {
                slopes[k] += weight / total * gradient[k];
                intercept -= weight / total * gradient[k] * point[k];
            }
        }

        return usable.Count > 0 && double.IsFinite(intercept) && Array.TrueForAll(slopes, double.IsFinite) ? (slopes, intercept) : null;
    }

    private static SparseMatrix Sum(SparseMatrix matrix, List<(int Column, int Row, double Value)> added)
    {
        var (sum, byColumn) = (new SparseMatrixBuilder(), added.ToLookup(entry => entry.Column, entry => (entry.Row, entry.Value)));
        for (var j = 0; j < matrix.ColumnCount; j++)
        {
            var entries = byColumn[j].Concat(matrix.RowsOf(j).ToArray().Zip(matrix.ValuesOf(j).ToArray()));
            foreach (var row in entries.GroupBy(entry => entry.Item1, entry => entry.Item2))
                sum.Add(row.Key, row.Sum());
            sum.EndColumn();
        }

        return sum.Build(matrix.RowCount);
    }
}
