namespace Lp.Simplex.Presolve;

/// <summary>
/// A column whose bounds follow from its rows can be taken as free and substituted by one of its equations, which then goes too.
/// A singleton needs no equation: its cost fixes the row's dual, and so the side at which the row binds.
/// </summary>
internal static class ImpliedFreeColumn
{
    /// <summary>Aggregation may add this many entries, net, for the row and column that it saves.</summary>
    private const int MostFill = 4;

    /// <summary>Beyond this many products, not enough of them meet existing entries for the fill to be worth counting.</summary>
    private const int MostProducts = 400;

    public static bool ApplyToSingleton(WorkingModel model, int column)
    {
        if (model.Matrix.Column(column) is not [var only] || !IsImpliedFree(model, column)
            || !BindingRow.Apply(model, only.Index, upper: model.Costs[column] / only.Value < 0))
        {
            return false;
        }

        Substitute(model, only.Index, column);
        return true;
    }

    /// <summary>Aggregation: substitutes the columns of any length for which that leaves the matrix about as sparse.</summary>
    public static void Sweep(WorkingModel model, Budget budget)
    {
        for (var column = 0; column < model.ColumnCount && ((column & 255) != 0 || !budget.IsInterrupted); column++)
        {
            if (model.Matrix.Column(column).IsEmpty || !IsImpliedFree(model, column)
                || ShortestEquation(model, column) is not (>= 0 and var row))
            {
                continue;
            }

            if (IsSparseEnough(model.Matrix, row, column) && Substitution.KeepsDigits(model.Matrix, row, column))
                Substitute(model, row, column);
        }
    }

    private static void Substitute(WorkingModel model, int row, int column)
    {
        Substitution.Apply(model, row, column);
        model.RemoveRow(row);
    }

    private static bool IsImpliedFree(WorkingModel model, int column)
    {
        var bounds = model.ColumnBounds(column);
        var (lowerFollows, upperFollows) = (double.IsInfinity(bounds.Lower), double.IsInfinity(bounds.Upper));
        foreach (var entry in model.Matrix.Column(column))
        {
            ref readonly var activity = ref model.ActivityOf(entry.Index);
            var implied = (model.RowBounds(entry.Index) - activity.Without(entry.Value * bounds)) / entry.Value;
            var slack = Math.Min(activity.Error / Math.Abs(entry.Value), Tolerances.Presolve);
            lowerFollows |= implied.Lower >= bounds.Lower - slack;
            upperFollows |= implied.Upper <= bounds.Upper + slack;
            if (lowerFollows && upperFollows)
                return true;
        }

        return false;
    }

    private static int ShortestEquation(WorkingModel model, int column)
    {
        var (best, shortest) = (-1, MostProducts);
        var columnLeast = Tolerances.SubstitutionPivot * LinkedMatrix.Largest(model.Matrix.Column(column));
        foreach (var entry in model.Matrix.Column(column))
        {
            var row = model.Matrix.Row(entry.Index);
            if (row.Length < shortest && model.RowBounds(entry.Index).IsPoint
                && (Math.Abs(entry.Value) >= columnLeast
                    || Math.Abs(entry.Value) >= Tolerances.SubstitutionPivot * LinkedMatrix.Largest(row)))
            {
                (best, shortest) = (entry.Index, row.Length);
            }
        }

        return best;
    }

    private static bool IsSparseEnough(LinkedMatrix matrix, int row, int column)
    {
        var (rowLength, columnLength) = (matrix.Row(row).Length, matrix.Column(column).Length);
        var (products, allowed) = ((long)(rowLength - 1) * (columnLength - 1), rowLength + columnLength - 1 + MostFill);
        if (products <= allowed || products > MostProducts)
            return products <= allowed;
        foreach (var target in matrix.Column(column))
        {
            foreach (var entry in matrix.Row(row))
            {
                if (target.Index != row && entry.Index != column && matrix.Find(target.Index, entry.Index) < 0 && --allowed < 0)
                    return false;
            }
        }

        return true;
    }
}
