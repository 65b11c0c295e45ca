namespace Lp.Engine.Reuse;

/// <summary>Tests an old point or ray against a changed model's rows and bounds.</summary>
internal static class Membership
{
    /// <summary>A thousandth of what the final check allows, so that nothing that is reused can make it fail.</summary>
    private const double Tolerance = 1e-9;

    public static bool Holds(Model model, double[] vector, bool isRay = false) =>
        Within(vector, model.ColumnLower, model.ColumnUpper, isRay)
        && Within(model.Matrix.Multiply(vector), model.RowLower, model.RowUpper, isRay);

    private static bool Within(double[] values, ImmutableArray<double> lower, ImmutableArray<double> upper, bool isRay)
    {
        // A ray must not move towards any finite bound.
        double Side(double bound) => isRay && double.IsFinite(bound) ? 0 : bound;
        for (var k = 0; k < values.Length; k++)
        {
            var slack = Tolerance * Math.Max(1, Math.Abs(values[k]));
            if (values[k] < Side(lower[k]) - slack || values[k] > Side(upper[k]) + slack)
                return false;
        }

        return true;
    }
}
