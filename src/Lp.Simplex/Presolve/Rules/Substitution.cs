namespace Lp.Simplex.Presolve;

/// <summary>
/// Uses an equation to clear a column from the other rows and from the objective, and then removes it as that equation's slack.
/// Row operations change no value and no reduced cost, so going back only the equation's dual moves.
/// </summary>
internal sealed class Substitution(int row, double pivot, Entry[] otherRows, double cost) : IReduction
{
    /// <summary>
    /// Whether every entry keeps half of its digits, or cancels outright. What is left of one that does neither is the rounding of the
    /// data, as in 1/3 less 0.333333333, and later rules would scale it up to a constraint that the simplex's tolerances do not see.
    /// </summary>
    public static bool KeepsDigits(LinkedMatrix matrix, int row, int column)
    {
        var pivot = matrix.Row(row)[matrix.Find(row, column)].Value;
        foreach (var target in matrix.Column(column))
        {
            if (target.Index == row)
                continue;
            foreach (var entry in matrix.Row(row))
            {
                if (entry.Index == column || matrix.Find(target.Index, entry.Index) is not (>= 0 and var place))
                    continue;
                var amount = target.Value / pivot * entry.Value;
                var share = Math.Abs((matrix.Row(target.Index)[place].Value - amount) / amount);
                if (share is > Tolerances.Cancellation and < Tolerances.HalfTheDigits)
                    return false;
            }
        }

        return true;
    }

    public static void Apply(WorkingModel model, int row, int column)
    {
        var pivot = model.Matrix.Row(row)[model.Matrix.Find(row, column)].Value;
        var (otherRows, otherColumns) = (Without(model.Matrix.Column(column), row), Without(model.Matrix.Row(row), column));
        var (side, cost) = (model.RowBounds(row).Lower, model.Costs[column]);
        model.Reductions.Add(new Substitution(row, pivot, otherRows, cost));
        foreach (var target in otherRows)
        {
            var factor = target.Value / pivot;
            model.RemoveEntry(target.Index, model.Matrix.Find(target.Index, column));
            model.ShiftRow(target.Index, factor * side);
            foreach (var entry in otherColumns)
                model.AddToEntry(target.Index, entry.Index, -factor * entry.Value);
        }

        for (var k = 0; cost != 0 && k < otherColumns.Length; k++)
            model.AddToCost(otherColumns[k].Index, -cost / pivot * otherColumns[k].Value);
        model.Constant += cost / pivot * side;
        model.Costs[column] = 0;
        SlackColumn.Remove(model, column);
    }

    public void Undo(Postsolution solution) =>
        solution.Duals[row] += ((solution.CostWeight * cost) - Postsolution.Dot(otherRows, solution.Duals)) / pivot;

    private static Entry[] Without(ReadOnlySpan<Entry> line, int index)
    {
        var (others, count) = (line.Length == 1 ? [] : new Entry[line.Length - 1], 0);
        foreach (var entry in line)
        {
            if (entry.Index != index)
                others[count++] = entry;
        }

        return others;
    }
}
