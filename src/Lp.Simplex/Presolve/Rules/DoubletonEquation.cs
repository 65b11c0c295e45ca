namespace Lp.Simplex.Presolve;

/// <summary>
/// An equation in two columns substitutes one of them. What is left of it is a singleton row, which carries that one's bounds over.
/// </summary>
internal static class DoubletonEquation
{
    public static bool Apply(WorkingModel model, int row)
    {
        if (!model.RowBounds(row).IsPoint || model.Matrix.Row(row) is not [var first, var second])
            return false;

        // The shorter column goes, since its entries are the ones that move, unless its entry is too small to divide by.
        if (model.Matrix.Column(second.Index).Length < model.Matrix.Column(first.Index).Length)
            (first, second) = (second, first);
        var isSafe = Math.Abs(first.Value) >= Tolerances.SubstitutionPivot * Math.Abs(second.Value);
        var column = isSafe ? first.Index : second.Index;
        if (!Substitution.KeepsDigits(model.Matrix, row, column))
            return false;
        Substitution.Apply(model, row, column);
        return true;
    }
}
