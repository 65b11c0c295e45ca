namespace Lp;

/// <summary>
/// Measures how far a point, a ray or multipliers are from proving anything about a model. Each violation is relative to the
/// largest term of its sum, or to 1, so that rounding in a large sum is not mistaken for an error.
/// </summary>
public static class Residuals
{
    /// <summary>The share of a whole term's size that counts. At a tolerance of 1e-6 it still covers the rounding of a sum.</summary>
    private const double WholeShare = 2e-7;

    /// <summary>A column that is off a whole number by d may be off in its rows by its entry times d, at a tolerance of 1e-6.</summary>
    private const double FractionWeight = 1e6;

    /// <summary>The worst violation of a row or column bound by a point.</summary>
    /// <remarks>
    /// The whole value of an integer column is exact, so its terms hardly count among the largest: a budget of ten million is not
    /// overspent by one, and a big M does not loosen the row that it switches.
    /// </remarks>
    public static double OfPoint(Model model, ReadOnlySpan<double> values) => Violation(model, values, boundWeight: 1);

    /// <summary>The worst rate at which a direction, whose largest entry is 1, moves towards a finite bound.</summary>
    /// <remarks>It is infinite unless each nonlinear part is constant along the direction.</remarks>
    public static double OfRay(Model model, ReadOnlySpan<double> ray) => Violation(model, ray, boundWeight: 0);

    /// <summary>The lower bound that multipliers y prove on <c>costWeight c'x</c> by weak duality.</summary>
    /// <param name="model">The model, whose sense and constant play no part.</param>
    /// <param name="costWeight">1 for a minimisation's duals, -1 for a maximisation's negated duals, and 0 for Farkas multipliers.</param>
    /// <param name="multipliers">A multiplier for each row.</param>
    public static DualBound OfMultipliers(Model model, double costWeight, ReadOnlySpan<double> multipliers)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(multipliers.Length, model.RowCount);
        model.CheckLinear("A proof by multipliers alone");
        var bound = default(DualBound);
        for (var i = 0; i < model.RowCount; i++)
            bound = bound.With(multipliers[i], 1, model.RowLower[i], model.RowUpper[i]);

        for (var j = 0; j < model.ColumnCount; j++)
        {
            var rows = model.Matrix.RowsOf(j);
            var entries = model.Matrix.ValuesOf(j);
            var cost = costWeight * model.Costs[j];
            var (sum, size) = (0.0, Math.Max(1, Math.Abs(cost)));
            for (var k = 0; k < rows.Length; k++)
            {
                var term = entries[k] * multipliers[rows[k]];
                sum += term;
                size = double.MaxNative(size, Math.Abs(term));
            }

            bound = bound.With(cost - sum, size, model.ColumnLower[j], model.ColumnUpper[j]);
        }

        return bound;
    }

    private static double Violation(Model model, ReadOnlySpan<double> values, double boundWeight)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, model.ColumnCount);
        var activities = new double[model.RowCount];
        var sizes = new double[model.RowCount];
        var worst = 0.0;
        for (var j = 0; j < model.ColumnCount; j++)
        {
            var value = values[j];
            var size = boundWeight == 0 ? Math.Abs(value) : SizeOf(model.ColumnKinds, j, value);
            worst = Math.Max(worst, Outside(value, size, model.ColumnLower[j], model.ColumnUpper[j], boundWeight));
            if (value == 0)
                continue;

            var rows = model.Matrix.RowsOf(j);
            var entries = model.Matrix.ValuesOf(j);
            for (var k = 0; k < rows.Length; k++)
            {
                activities[rows[k]] += entries[k] * value;
                sizes[rows[k]] = double.MaxNative(sizes[rows[k]], Math.Abs(entries[k]) * size);
            }
        }

        foreach (var (row, function) in model.NonlinearParts)
        {
            var term = boundWeight != 0 ? function.ValueAt(values) : function.IsConstantAlong(values) ? 0 : double.NaN;
            if (!double.IsFinite(term))
                return double.PositiveInfinity;
            if (row != NonlinearPart.Objective)
                (activities[row], sizes[row]) = (activities[row] + term, Math.Max(sizes[row], Math.Abs(term)));
        }

        for (var i = 0; i < model.RowCount; i++)
            worst = Math.Max(worst, Outside(activities[i], sizes[i], model.RowLower[i], model.RowUpper[i], boundWeight));
        return worst;
    }

    /// <summary>The size that a column's value has among the terms of a point's sums.</summary>
    internal static double SizeOf(ImmutableArray<ColumnKind> kinds, int column, double value) =>
        !kinds.IsEmpty && kinds[column] is ColumnKind.Integer or ColumnKind.SemiInteger
            ? Math.Min(Math.Abs(value), (WholeShare * Math.Abs(value)) + (FractionWeight * Math.Abs(value - Math.Round(value))))
            : Math.Abs(value);

    /// <summary>How far a value is outside its bounds times a weight, relative to the size of its terms or to 1.</summary>
    internal static double Outside(double value, double size, double lower, double upper, double boundWeight)
    {
        var below = double.IsFinite(lower) ? (boundWeight * lower) - value : 0;
        var above = double.IsFinite(upper) ? value - (boundWeight * upper) : 0;
        return Math.Max(below, above) / Math.Max(1, size);
    }
}
