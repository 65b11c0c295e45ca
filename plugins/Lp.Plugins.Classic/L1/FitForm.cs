namespace Lp.Plugins.Classic;

/// <summary>
/// A model as a fit, and the way back. Each point is multiplied by its weight, so that the methods minimise the sum of <c>p r</c> over the
/// positive residuals and <c>(p - 2) r</c> over the negative ones. The price p is 1 unless the point's two sides cost differently.
/// </summary>
internal sealed class FitForm(Model model, FitPoint[] points, IReadOnlyList<FitCoefficient> coefficients, IReadOnlyList<MirrorRow> mirrors)
{
    private readonly double[] _weights = Array.ConvertAll(points, point => point.Weight);

    public Model Model => model;

    public FitPoint[] Points => points;

    public IReadOnlyList<FitCoefficient> Coefficients => coefficients;

    /// <summary>The bound of an equation, or of a row that has only one.</summary>
    public static double SideOf(Model model, int row) => double.IsFinite(model.RowLower[row]) ? model.RowLower[row] : model.RowUpper[row];

    public double[] Prices() => Array.ConvertAll(points, point => point.Weight > 0 ? point.Above.Weight / point.Weight : 1);

    public double[] WeightedTargets() => Array.ConvertAll(points, point => point.Weight * SideOf(model, point.Row));

    public double[] WeightedColumn(int coefficient)
    {
        var rows = model.Matrix.RowsOf(coefficients[coefficient].Column);
        var entries = model.Matrix.ValuesOf(coefficients[coefficient].Column);
        var byRow = new double[model.RowCount];
        for (var k = 0; k < rows.Length; k++)
            byRow[rows[k]] = entries[k];

        // The points are in the order of their rows, so none overwrites what a later one needs.
        for (var i = 0; i < points.Length; i++)
            byRow[i] = _weights[i] * byRow[points[i].Row];
        return byRow.Length == points.Length ? byRow : byRow[..points.Length];
    }

    /// <summary>The model's columns at these coefficients, which are always feasible.</summary>
    public double[] ValuesAt(ReadOnlySpan<double> fit) => ValuesAt(fit, out _);

    /// <param name="fit">The coefficients.</param>
    /// <param name="isExact">Whether rounding explains the whole objective.</param>
    public double[] ValuesAt(ReadOnlySpan<double> fit, out bool isExact)
    {
        var (values, fitted, sizes) = (new double[model.ColumnCount], new double[model.RowCount], new double[model.RowCount]);
        for (var j = 0; j < fit.Length; j++)
        {
            var (column, opposite, ratio) = coefficients[j];
            if (fit[j] < 0 && opposite >= 0)
                values[opposite] = fit[j] / ratio;
            else
                values[column] = fit[j];

            var rows = model.Matrix.RowsOf(column);
            var entries = model.Matrix.ValuesOf(column);
            for (var k = 0; k < rows.Length; k++)
            {
                fitted[rows[k]] += entries[k] * fit[j];
                sizes[rows[k]] += Math.Abs(entries[k] * fit[j]);
            }
        }

        var (cost, noise) = (0.0, 0.0);
        foreach (var point in points)
        {
            var (residual, rounding) = (SideOf(model, point.Row) - fitted[point.Row], FitTolerances.Rounding * sizes[point.Row]);
            noise += point.Weight * rounding;
            if (Math.Abs(residual) <= rounding)
                continue;
            var deviation = residual > 0 ? point.Above : point.Below;
            values[deviation.Column] = residual / deviation.Entry;
            cost += deviation.Weight * Math.Abs(residual);
        }

        isExact = cost <= noise;
        return values;
    }

    /// <summary>The duals of the model as a minimisation, from the weighted points' multipliers.</summary>
    public double[] DualsOf(ReadOnlySpan<double> multipliers)
    {
        var duals = new double[model.RowCount];
        for (var i = 0; i < points.Length; i++)
            duals[points[i].Row] = _weights[i] * multipliers[i];

        // Two rows share their point's multiplier so that their common column has no reduced cost.
        foreach (var (row, first, ratio, bound, entry) in mirrors)
        {
            duals[row] = (bound.Cost - (bound.Entry * duals[first])) / (entry - (ratio * bound.Entry));
            duals[first] -= ratio * duals[row];
        }

        return duals;
    }
}
