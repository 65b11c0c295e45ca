namespace Lp.Simplex.Presolve;

/// <summary>
/// Drops a side of a row that the columns' bounds already guarantee, and the row when neither side is left; an empty row is such a case.
/// There is nothing to undo, since a removed row comes back basic with a zero dual.
/// </summary>
internal static class RedundantRow
{
    public static bool Apply(WorkingModel model, int row)
    {
        var bounds = model.RowBounds(row);
        ref readonly var activity = ref model.ActivityOf(row);
        var slack = model.Matrix.Row(row).IsEmpty ? Tolerances.Presolve : activity.Error;
        var (lowerHolds, upperHolds) = (activity.Range.Lower >= bounds.Lower - slack, activity.Range.Upper <= bounds.Upper + slack);
        if (lowerHolds && upperHolds)
        {
            model.RemoveRow(row);
            return true;
        }

        if (!bounds.IsPoint && lowerHolds && double.IsFinite(bounds.Lower))
            model.SetRowBounds(row, bounds with { Lower = double.NegativeInfinity });
        else if (!bounds.IsPoint && upperHolds && double.IsFinite(bounds.Upper))
            model.SetRowBounds(row, bounds with { Upper = double.PositiveInfinity });
        return false;
    }
}
