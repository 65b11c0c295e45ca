namespace Lp.Simplex.Presolve;

/// <summary>
/// Column k is r times column j. If their costs are in that ratio too, one column stands for <c>x_j + r x_k</c>. Otherwise
/// <c>d_k - r d_j</c> is a constant, so a missing bound of one, which fixes the sign of its reduced cost, may dominate the other.
/// </summary>
internal sealed class ParallelColumns(int kept, int removed, double ratio, Interval keptBounds, Interval removedBounds) : IReduction
{
    public static void Sweep(WorkingModel model)
    {
        var lines = new ParallelLines(model.ColumnCount, model.RowCount);
        for (var column = 0; column < model.ColumnCount; column++)
        {
            var entries = model.Matrix.Column(column);
            if (entries.IsEmpty)
                continue;
            ref var kept = ref lines.Representative(column, entries);
            if (kept == column || lines.Ratio(entries, model.Matrix.Column(kept)) is var ratio && ratio == 0)
                continue;

            var excess = model.Costs[column] - (ratio * model.Costs[kept]);
            if (Math.Abs(excess) <= Tolerances.Cancellation * Math.Abs(model.Costs[column]))
                Merge(model, kept, column, ratio);
            else if (!FixIfDominated(model, column, kept, ratio, excess) && FixIfDominated(model, kept, column, 1 / ratio, -excess / ratio))
                kept = column;
        }
    }

    public void Undo(Postsolution solution)
    {
        var sum = solution.Values[kept];
        solution.ReducedCosts[removed] = ratio * solution.ReducedCosts[kept];
        if (solution.Columns[kept] is BasisStatus.AtLower or BasisStatus.AtUpper)
        {
            var isFixed = (keptBounds + (ratio * removedBounds)).IsPoint;
            var upper = Postsolution.IsAtUpper(solution.Columns[kept], solution.ReducedCosts[kept], isFixed);
            solution.Place(kept, keptBounds, upper);
            solution.Place(removed, removedBounds, upper == ratio > 0);
            return;
        }

        // One of the two goes to a bound, and the other makes up the sum.
        solution.Place(removed, removedBounds, upper: false);
        var (rest, allowed) = (sum - (ratio * solution.Values[removed]), solution.Effective(keptBounds));
        solution.Values[kept] = rest;
        if (rest >= allowed.Lower && rest <= allowed.Upper)
            return;
        solution.Place(kept, keptBounds, upper: rest > allowed.Upper);
        (solution.Values[removed], solution.Columns[removed]) = ((sum - solution.Values[kept]) / ratio, BasisStatus.Basic);
    }

    private static void Merge(WorkingModel model, int kept, int removed, double ratio)
    {
        var (keptBounds, removedBounds) = (model.ColumnBounds(kept), model.ColumnBounds(removed));
        model.Reductions.Add(new ParallelColumns(kept, removed, ratio, keptBounds, removedBounds));
        model.RemoveColumn(removed);
        model.SetColumnBounds(kept, keptBounds + (ratio * removedBounds));
    }

    /// <summary>The column's reduced cost is <paramref name="excess"/> plus <paramref name="ratio"/> times the other's.</summary>
    private static bool FixIfDominated(WorkingModel model, int column, int other, double ratio, double excess) =>
        double.IsInfinity((model.ColumnBounds(other) / ratio).Side(upper: excess > 0)) && FixedColumn.Fix(model, column, upper: excess < 0);
}
