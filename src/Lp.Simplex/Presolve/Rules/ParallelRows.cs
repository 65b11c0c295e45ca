namespace Lp.Simplex.Presolve;

/// <summary>A row that is a multiple of another hands its bounds to it. If the other ends at such a bound, the dual goes back.</summary>
internal sealed class ParallelRows(int kept, int removed, double ratio, Interval before, Interval after) : IReduction
{
    public static void Sweep(WorkingModel model)
    {
        var lines = new ParallelLines(model.RowCount, model.ColumnCount);
        for (var row = 0; row < model.RowCount; row++)
        {
            var entries = model.Matrix.Row(row);
            if (entries.IsEmpty || lines.Representative(row, entries) is var kept && kept == row)
                continue;
            var ratio = lines.Ratio(entries, model.Matrix.Row(kept));
            if (ratio == 0 || model.RowBounds(kept).Intersect(model.RowBounds(row) / ratio) is not { } after)
                continue;
            model.Reductions.Add(new ParallelRows(kept, row, ratio, model.RowBounds(kept), after));
            model.RemoveRow(row);
            model.SetRowBounds(kept, after);
        }
    }

    public void Undo(Postsolution solution)
    {
        if (solution.Rows[kept] is BasisStatus.Basic or BasisStatus.Free)
            return;
        var upper = Postsolution.IsAtUpper(solution.Rows[kept], solution.Duals[kept], after.IsPoint);
        solution.Rows[kept] = Postsolution.At(upper);
        if (after.Side(upper) == before.Side(upper))
            return;
        (solution.Rows[removed], solution.Duals[removed]) = (Postsolution.At(upper == ratio > 0), solution.Duals[kept] / ratio);
        (solution.Rows[kept], solution.Duals[kept]) = (BasisStatus.Basic, 0);
    }
}
