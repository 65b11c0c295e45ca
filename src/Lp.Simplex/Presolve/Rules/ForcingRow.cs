namespace Lp.Simplex.Presolve;

/// <summary>
/// A row that can only just be met fixes each of its columns at the bound that helps it. Going back, its dual is the least that gives
/// all their reduced costs the right sign, and the column that needed most becomes basic.
/// </summary>
internal sealed class ForcingRow(int row, Entry[] entries, bool atUpper) : IReduction
{
    public static bool Apply(WorkingModel model, int row)
    {
        var bounds = model.RowBounds(row);
        ref readonly var activity = ref model.ActivityOf(row);
        var atUpper = Math.Abs(activity.Range.Lower - bounds.Upper) <= activity.Error;
        if (!atUpper && !(Math.Abs(activity.Range.Upper - bounds.Lower) <= activity.Error))
            return false;

        Entry[] entries = [.. model.Matrix.Row(row)];
        model.Reductions.Add(new ForcingRow(row, entries, atUpper));
        model.RemoveRow(row);
        foreach (var entry in entries)
            FixedColumn.Fix(model, entry.Index, upper: atUpper == entry.Value < 0);
        return true;
    }

    public void Undo(Postsolution solution)
    {
        var (dual, basic) = (0.0, -1);
        foreach (var entry in entries)
        {
            var needed = solution.ReducedCosts[entry.Index] / entry.Value;
            if (atUpper ? needed < dual : needed > dual)
                (dual, basic) = (needed, entry.Index);
        }

        if (basic < 0)
            return;
        foreach (var entry in entries)
            solution.ReducedCosts[entry.Index] -= dual * entry.Value;
        (solution.Rows[row], solution.Duals[row]) = (Postsolution.At(atUpper), dual);
        (solution.Columns[basic], solution.ReducedCosts[basic]) = (BasisStatus.Basic, 0);
    }
}
