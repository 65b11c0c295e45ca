namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// A model as a minimisation whose columns are only continuous or integer. A semi-continuous x in [l, u] gets a switch z, with
/// <c>lz &lt;= x &lt;= uz</c>. Where u is infinite, z is any whole number and <c>lz &lt;= x &lt;= 2lz</c>: those intervals join up to
/// all of [l, inf), so no big number is needed. The switches and their rows come after the model's own.
/// </summary>
internal static class PlainForm
{
    public static Model Of(Model model)
    {
        var (sign, relaxed) = (model.Sign(), Relaxed(model));
        int[] switched = [.. Enumerable.Range(0, model.ColumnCount).Where(j => NeedsSwitch(model, j))];
        var (matrix, next) = (new SparseMatrixBuilder(), 0);
        for (var j = 0; j < model.ColumnCount; j++)
        {
            matrix.Add(model.Matrix.RowsOf(j), model.Matrix.ValuesOf(j));
            if (next < switched.Length && switched[next] == j)
                matrix.Add([model.RowCount + (2 * next), model.RowCount + (2 * next++) + 1], [1, 1]);
            matrix.EndColumn();
        }

        foreach (var (k, j) in switched.Index())
        {
            var (lower, upper) = (model.ColumnLower[j], model.ColumnUpper[j]);
            matrix.Add(model.RowCount + (2 * k), double.IsFinite(lower) ? -lower : -2 * upper);
            matrix.Add(model.RowCount + (2 * k) + 1, double.IsFinite(upper) ? -upper : -2 * lower);
            matrix.EndColumn();
        }

        var (infinity, zeros) = (double.PositiveInfinity, new double[switched.Length]);
        return new Model(matrix.Build(model.RowCount + (2 * switched.Length)))
        {
            ObjectiveConstant = sign * model.ObjectiveConstant,
            Costs = [.. model.Costs.Select(cost => sign * cost), .. zeros],
            ColumnLower = [.. relaxed.ColumnLower, .. zeros],
            ColumnUpper =
            [
                .. relaxed.ColumnUpper,
                .. switched.Select(j => double.IsFinite(model.ColumnUpper[j] - model.ColumnLower[j]) ? 1 : infinity),
            ],
            RowLower = [.. model.RowLower, .. switched.SelectMany(_ => new[] { 0, -infinity })],
            RowUpper = [.. model.RowUpper, .. switched.SelectMany(_ => new[] { infinity, 0 })],
            ColumnKinds =
            [
                .. model.ColumnKinds.Select(kind => kind is ColumnKind.Integer or ColumnKind.SemiInteger ? ColumnKind.Integer : default),
                .. switched.Select(_ => ColumnKind.Integer),
            ],
        };
    }

    /// <summary>The linear relaxation, in which a semi-continuous column reaches to zero.</summary>
    public static Model Relaxed(Model model)
    {
        var (lower, upper) = (model.ColumnLower.ToArray(), model.ColumnUpper.ToArray());
        for (var j = 0; j < model.ColumnKinds.Length; j++)
        {
            if (IsSemi(model, j))
                (lower[j], upper[j]) = lower[j] > upper[j] ? (0, 0) : (Math.Min(0, lower[j]), Math.Max(0, upper[j]));
        }

        return model with { ColumnLower = [.. lower], ColumnUpper = [.. upper], ColumnKinds = [] };
    }

    private static bool IsSemi(Model model, int j) => model.ColumnKinds[j] is ColumnKind.SemiContinuous or ColumnKind.SemiInteger;

    private static bool NeedsSwitch(Model model, int j) =>
        IsSemi(model, j) && model.ColumnLower[j] <= model.ColumnUpper[j] && (model.ColumnLower[j] > 0 || model.ColumnUpper[j] < 0);
}
