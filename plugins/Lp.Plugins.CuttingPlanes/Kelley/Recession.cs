using Lp.Simplex;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Looks for a ray of the model itself. A convex quadratic grows faster than any line unless all its squares stand still, so the rays
/// are those of one linear program. Of a function given as code, nothing is known unless its columns stand still.
/// </summary>
internal static class Recession
{
    private const double LeastSlope = 1e-9, Noise = 1e-12;

    /// <summary>A direction in the user's columns that stays feasible and improves the objective for ever, or null.</summary>
    public static double[]? ImprovingRay(LiftedModel lifted, Effort effort)
    {
        var (plain, still) = (lifted.Plain, new SparseMatrixBuilder());
        foreach (var function in lifted.Envelopes.Select(envelope => envelope.Part.Function))
        {
            var squares = (function as QuadraticFunction)?.Squares;
            for (var k = 0; k < (squares?.ColumnCount ?? function.Columns.Length); k++)
            {
                if (squares is null)
                    still.Add(function.Columns[k], 1);
                else
                    still.Add([.. squares.RowsOf(k).ToArray().Select(place => function.Columns[place])], squares.ValuesOf(k));
                still.EndColumn();
            }
        }

        using var cone = new SimplexSession(plain with
        {
            ObjectiveConstant = 0,
            ColumnKinds = [],
            ColumnLower = [.. plain.ColumnLower.Select(bound => double.IsFinite(bound) ? 0 : -1.0)],
            ColumnUpper = [.. plain.ColumnUpper.Select(bound => double.IsFinite(bound) ? 0 : 1.0)],
            RowLower = [.. plain.RowLower.Select(bound => double.IsFinite(bound) ? 0 : bound)],
            RowUpper = [.. plain.RowUpper.Select(bound => double.IsFinite(bound) ? 0 : bound)],
        });
        cone.AddRows(still.Build(plain.ColumnCount), new double[still.ColumnCount], new double[still.ColumnCount]);
        var status = cone.Solve(effort.Left(effort.Watch(lifted.Problem.Origin)));
        effort.Iterations += cone.Iterations;
        if (status != SolveStatus.Optimal)
            return null;
        var ray = Array.ConvertAll(cone.Values[..lifted.User.ColumnCount].ToArray(), rate => Math.Abs(rate) > Noise ? rate : 0);
        var terms = plain.Costs.Zip(ray, (cost, rate) => cost * rate).ToList();
        return terms.Sum() < -LeastSlope * terms.Sum(Math.Abs) && ray.Max(Math.Abs) > 0.5e-6 ? ray : null;
    }
}
