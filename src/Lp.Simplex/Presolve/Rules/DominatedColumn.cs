namespace Lp.Simplex.Presolve;

/// <summary>
/// A column whose reduced cost <c>c - a'y</c> has the same sign for all feasible duals is fixed at the bound that this sign asks for.
/// A row's missing side bounds its dual by zero, and a column singleton with a missing bound bounds it by <c>c / a</c>.
/// </summary>
internal static class DominatedColumn
{
    /// <summary>Tries one column, by the rows' sides alone. An empty column is such a case.</summary>
    public static bool Apply(WorkingModel model, int column)
    {
        var (mayFall, mayRise) = (model.Costs[column] >= 0, model.Costs[column] <= 0);
        foreach (var entry in model.Matrix.Column(column))
        {
            var sides = entry.Value * model.RowBounds(entry.Index);
            (mayFall, mayRise) = (mayFall && double.IsInfinity(sides.Lower), mayRise && double.IsInfinity(sides.Upper));
            if (!mayFall && !mayRise)
                return false;
        }

        return (mayFall && FixedColumn.Fix(model, column, upper: false))
            || (mayRise && FixedColumn.Fix(model, column, upper: true))
            || (model.Costs[column] == 0 && RelievingColumn.Apply(model, column, rising: mayRise));
    }

    /// <summary>Tries all columns, with the bounds from singletons too. A row whose dual cannot be zero becomes an equation.</summary>
    public static void Sweep(WorkingModel model)
    {
        var duals = new Interval[model.RowCount];
        var givesBound = new bool[model.ColumnCount];
        for (var i = 0; i < model.RowCount; i++)
            duals[i] = DualBounds(model, i, givesBound);

        for (var j = 0; j < model.ColumnCount; j++)
        {
            if (!model.HasColumn(j) || givesBound[j])
                continue;
            var reducedCost = new Interval(model.Costs[j], model.Costs[j]);
            foreach (var entry in model.Matrix.Column(j))
            {
                if ((reducedCost -= entry.Value * duals[entry.Index]) == Interval.All)
                    break;
            }

            if (!(reducedCost.Lower >= 0 && FixedColumn.Fix(model, j, upper: false)) && reducedCost.Upper <= 0)
                FixedColumn.Fix(model, j, upper: true);
        }

        for (var i = 0; i < model.RowCount; i++)
        {
            if (model.HasRow(i) && (duals[i].Lower > 0 || duals[i].Upper < 0))
                BindingRow.Apply(model, i, upper: duals[i].Upper < 0);
        }
    }

    private static Interval DualBounds(WorkingModel model, int row, bool[] givesBound)
    {
        var sides = model.RowBounds(row);
        var lower = double.IsInfinity(sides.Upper) ? 0 : double.NegativeInfinity;
        var upper = double.IsInfinity(sides.Lower) ? 0 : double.PositiveInfinity;
        var (lowerFrom, upperFrom) = (-1, -1);
        foreach (var entry in model.Matrix.Row(row))
        {
            if (model.Matrix.Column(entry.Index).Length != 1)
                continue;
            var (term, price) = (entry.Value * model.ColumnBounds(entry.Index), model.Costs[entry.Index] / entry.Value);
            if (double.IsInfinity(term.Lower) && price > lower)
                (lower, lowerFrom) = (price, entry.Index);
            if (double.IsInfinity(term.Upper) && price < upper)
                (upper, upperFrom) = (price, entry.Index);
        }

        if (lowerFrom >= 0)
            givesBound[lowerFrom] = true;
        if (upperFrom >= 0)
            givesBound[upperFrom] = true;

        // Crossed bounds mean that the model has no optimum, which the simplex will prove.
        return lower <= upper ? new Interval(lower, upper) : Interval.All;
    }
}
