namespace Lp.Simplex.Presolve;

/// <summary>
/// A column that its cost pushes one way, that only one row holds back, and that meets this row before its own bound, makes the row
/// bind. The bound is then idle and the column is substituted, where that adds no entries. Variable bounds <c>x &lt;= uy</c> are such rows.
/// </summary>
internal static class SingleLockColumn
{
    public static bool Apply(WorkingModel model, int column) =>
        (model.Costs[column] >= 0 && Apply(model, column, rising: false))
        || (model.Costs[column] <= 0 && Apply(model, column, rising: true));

    private static bool Apply(WorkingModel model, int column, bool rising)
    {
        var (row, value) = (-1, 0.0);
        foreach (var entry in model.Matrix.Column(column))
        {
            if (double.IsInfinity(model.RowBounds(entry.Index).Side(upper: rising == entry.Value > 0)))
                continue;
            if (row >= 0)
                return false;
            (row, value) = (entry.Index, entry.Value);
        }

        if (row < 0 || model.RowBounds(row).IsPoint || !AddsNothing(model.Matrix, row, column, value))
            return false;
        var bounds = model.ColumnBounds(column);
        var limit = ((model.RowBounds(row) - model.ActivityOf(row).Without(value * bounds)) / value).Side(rising);
        if ((rising ? limit > bounds.Upper : limit < bounds.Lower) || !Substitution.KeepsDigits(model.Matrix, row, column))
            return false;

        var opened = rising ? bounds with { Upper = double.PositiveInfinity } : bounds with { Lower = double.NegativeInfinity };
        model.SetColumnBounds(column, opened);
        BindingRow.Apply(model, row, upper: rising == value > 0);
        Substitution.Apply(model, row, column);
        return true;
    }

    private static bool AddsNothing(LinkedMatrix matrix, int row, int column, double pivot) =>
        matrix.Column(column).Length == 1
        || (matrix.Row(row) is [var a, var b]
            && Math.Abs(pivot) >= Tolerances.SubstitutionPivot * Math.Max(Math.Abs(a.Value), Math.Abs(b.Value)));
}
