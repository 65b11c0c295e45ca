namespace Lp.Simplex.Presolve;

/// <summary>A column singleton without cost is a slack: it goes, and its range widens its row's bounds.</summary>
internal sealed class SlackColumn(int row, int column, double entry, Entry[] others, Interval rowBounds, Interval bounds) : IReduction
{
    /// <summary>
    /// Each removal stores the row, so a long row with many slacks would take quadratic space. Parallel columns merge those.
    /// </summary>
    private const int LongestRow = 200;

    public static bool Apply(WorkingModel model, int column)
    {
        if (model.Costs[column] != 0 || model.Matrix.Column(column) is not [var only] || model.Matrix.Row(only.Index).Length > LongestRow)
            return false;
        Remove(model, column);
        return true;
    }

    public static void Remove(WorkingModel model, int column)
    {
        var only = model.Matrix.Column(column)[0];
        var (rowBounds, bounds) = (model.RowBounds(only.Index), model.ColumnBounds(column));
        model.RemoveColumn(column);
        model.Reductions.Add(new SlackColumn(only.Index, column, only.Value, [.. model.Matrix.Row(only.Index)], rowBounds, bounds));
        model.SetRowBounds(only.Index, rowBounds - (only.Value * bounds));
    }

    public void Undo(Postsolution solution)
    {
        solution.ReducedCosts[column] = -entry * solution.Duals[row];
        if (solution.Rows[row] is BasisStatus.AtLower or BasisStatus.AtUpper)
        {
            var rowAtUpper = Postsolution.IsAtUpper(solution.Rows[row], solution.Duals[row], (rowBounds - (entry * bounds)).IsPoint);
            solution.Rows[row] = Postsolution.At(rowAtUpper);
            solution.Place(column, bounds, upper: rowAtUpper == entry < 0);
            return;
        }

        // The widened row is slack. The column stays at a bound if the row allows it, and otherwise goes to where the row binds.
        var allowed = (solution.Effective(rowBounds) - Postsolution.Dot(others, solution.Values)) / entry;
        solution.Place(column, bounds, upper: false);
        var value = solution.Values[column];
        if (!rowBounds.IsPoint && value >= allowed.Lower && value <= allowed.Upper)
            return;
        var tooHigh = value > allowed.Upper;
        (solution.Values[column], solution.Columns[column]) = (allowed.Side(tooHigh), BasisStatus.Basic);
        solution.Rows[row] = Postsolution.At(tooHigh == entry > 0);
    }
}
