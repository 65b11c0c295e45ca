namespace Lp.Simplex.Presolve;

/// <summary>
/// A column whose value is known moves into the rows' bounds and the constant. It comes back nonbasic, priced by the duals.
/// </summary>
internal sealed class FixedColumn(int column, Entry[] entries, double cost, Interval bounds, bool upper) : IReduction
{
    public static bool Apply(WorkingModel model, int column) => model.ColumnBounds(column).IsPoint && Fix(model, column, upper: false);

    /// <summary>Fixes a column at a bound, and says whether it has that bound.</summary>
    public static bool Fix(WorkingModel model, int column, bool upper)
    {
        var value = model.ColumnBounds(column).Side(upper);
        if (double.IsInfinity(value))
            return false;

        Entry[] entries = [.. model.Matrix.Column(column)];
        model.Reductions.Add(new FixedColumn(column, entries, model.Costs[column], model.ColumnBounds(column), upper));
        model.Constant += model.Costs[column] * value;
        model.RemoveColumn(column);
        for (var k = 0; value != 0 && k < entries.Length; k++)
            model.ShiftRow(entries[k].Index, entries[k].Value * value);
        return true;
    }

    public void Undo(Postsolution solution)
    {
        solution.Place(column, bounds, upper);
        solution.ReducedCosts[column] = (solution.CostWeight * cost) - Postsolution.Dot(entries, solution.Duals);
    }
}
