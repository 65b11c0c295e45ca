namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Judges a point whose integer columns are whole. A row may be missed by a share of its largest term, because the simplex gives no more
/// digits. Whole terms are exact, so they earn no such share: a budget of ten million is not overspent by one, nor a big M by M / 10^7.
/// </summary>
internal static class PointCheck
{
    public static bool IsFeasible(Model model, double[] point) =>
        Residuals.OfPoint(model, point) <= Tolerances.Point && !LeansOnWholeTerms(model, point);

    /// <summary>Whether a linear row is missed by more than its continuous terms and rounding can explain.</summary>
    public static bool LeansOnWholeTerms(Model model, double[] point)
    {
        var (activities, allowances) = (new double[model.RowCount], new double[model.RowCount]);
        for (var j = 0; j < model.ColumnKinds.Length; j++)
        {
            var share = model.ColumnKinds[j] is ColumnKind.Integer or ColumnKind.SemiInteger ? Tolerances.Summation : Tolerances.Point;
            var rows = model.Matrix.RowsOf(j);
            var entries = model.Matrix.ValuesOf(j);
            for (var k = 0; point[j] != 0 && k < rows.Length; k++)
            {
                var term = entries[k] * point[j];
                activities[rows[k]] += term;
                allowances[rows[k]] = Math.Max(allowances[rows[k]], share * Math.Abs(term));
            }
        }

        foreach (var part in model.NonlinearParts.Where(part => part.Row != NonlinearPart.Objective))
            allowances[part.Row] = double.PositiveInfinity;

        bool IsMissed(int i) =>
            Math.Max(model.RowLower[i] - activities[i], activities[i] - model.RowUpper[i]) > Tolerances.Infeasibility + allowances[i];
        return model.HasIntegers && Enumerable.Range(0, model.RowCount).Any(IsMissed);
    }
}
