namespace Lp.Simplex.Presolve;

/// <summary>An inequality that every optimum meets at one side becomes an equation, which other rules can substitute with.</summary>
internal sealed class BindingRow(int row, bool upper) : IReduction
{
    /// <summary>Says whether the row is an equation afterwards.</summary>
    public static bool Apply(WorkingModel model, int row, bool upper)
    {
        var bounds = model.RowBounds(row);
        if (bounds.IsPoint || double.IsInfinity(bounds.Side(upper)))
            return bounds.IsPoint;
        model.Reductions.Add(new BindingRow(row, upper));
        model.SetRowBounds(row, new Interval(bounds.Side(upper), bounds.Side(upper)));
        return true;
    }

    public void Undo(Postsolution solution)
    {
        if (solution.Rows[row] != BasisStatus.Basic)
            solution.Rows[row] = Postsolution.At(upper);
    }
}
