namespace Lp.Simplex.Presolve;

/// <summary>
/// A row with one entry becomes bounds on its column. If the column ends at such a bound, the row takes over its multiplier.
/// </summary>
internal sealed class SingletonRow(int row, int column, double entry, Interval before, Interval after) : IReduction
{
    public static bool Apply(WorkingModel model, int row)
    {
        if (model.Matrix.Row(row) is not [var only])
            return false;
        if (model.ColumnBounds(only.Index).Intersect(model.RowBounds(row) / only.Value) is not { } after)
            return false;
        model.Reductions.Add(new SingletonRow(row, only.Index, only.Value, model.ColumnBounds(only.Index), after));
        model.RemoveRow(row);
        model.SetColumnBounds(only.Index, after);
        return true;
    }

    public void Undo(Postsolution solution)
    {
        if (solution.Columns[column] is BasisStatus.Basic or BasisStatus.Free)
            return;
        var upper = Postsolution.IsAtUpper(solution.Columns[column], solution.ReducedCosts[column], after.IsPoint);
        solution.Columns[column] = Postsolution.At(upper);
        if (after.Side(upper) == before.Side(upper))
            return;
        (solution.Rows[row], solution.Duals[row]) = (Postsolution.At(upper == entry > 0), solution.ReducedCosts[column] / entry);
        (solution.Columns[column], solution.ReducedCosts[column]) = (BasisStatus.Basic, 0);
    }
}
