using System.Globalization;

namespace Lp.Plugins.Classic;

/// <summary>Starts for the primal method that do not begin at a vertex of the model's own rows (Arenales VI, 4.1 and 4.2.2).</summary>
internal static class IntervalStarts
{
    /// <summary>The user's point; or, if the text is empty, the one nearest to the origin within the columns' bounds.</summary>
    /// <exception cref="InputException">The text is not a feasible point.</exception>
    public static double[] Point(Model model, string text)
    {
        var point = text.Length == 0 ? new double[model.ColumnCount] : Array.ConvertAll(text.Split(','), Number);
        if (point.Length != model.ColumnCount)
            throw new InputException($"The option 'point' needs {model.ColumnCount} values, one for each column, not {point.Length}.");
        if (text.Length > 0 && Residuals.OfPoint(model, point) > Answers.Accuracy)
            throw new InputException($"The option 'point' is not feasible: {WorstViolation(model, point)}. Without it, one is found.");
        return [.. point.Select((value, j) => Math.Clamp(value, model.ColumnLower[j], model.ColumnUpper[j]))];
    }

    /// <summary>
    /// Adds artificials that shift the violated rows until the present point meets them. Each row allows an interval of shifts, and rows
    /// whose intervals overlap share one artificial, which starts at the least shift that suits them all and may only fall (formula 37).
    /// Taking the intervals by their upper ends gives the fewest groups.
    /// </summary>
    public static void AddGroupedArtificials(RowPartition partition)
    {
        var (form, starts) = (partition.Form, new List<double>());
        var shifts = (
            from row in Enumerable.Range(form.ColumnCount, form.RowCount)
            let way = partition.Excess(row, -1) > 0 ? 1 : -1
            where partition.Excess(row, -way) > 0
            let most = way * (partition.Bound(row, way) - partition.Basis.Values[row])
            select (Row: row - form.ColumnCount, Way: way, Least: partition.Excess(row, -way), Most: most)).ToList();

        var (byLeast, taken) = (shifts.OrderBy(shift => shift.Least).ToList(), 0);
        foreach (var shift in shifts.OrderBy(shift => shift.Most))
        {
            if (taken > 0 && shift.Least <= byLeast[taken - 1].Least)
                continue;
            var group = byLeast.Skip(taken).TakeWhile(other => other.Least <= shift.Most).ToList();
            var artificial = form.AddArtificial([.. group.Select(other => other.Row)], [.. group.Select(other => (double)other.Way)]);
            starts.Add(form.Upper[artificial] = group[^1].Least);
            taken += group.Count;
        }

        partition.Basis.Resize();
        starts.CopyTo(partition.Basis.Values, form.OwnCount);
        partition.Basis.ComputeValues();
    }

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? value
            : throw new InputException($"The option 'point' takes numbers separated by commas, and '{text}' is not one.");

    private static string WorstViolation(Model model, double[] point)
    {
        var columns = point.Select((value, j) => ($"column '{model.ColumnName(j)}'", value, model.ColumnLower[j], model.ColumnUpper[j]));
        var rows = model.ActivitiesAt(point)
            .Select((value, i) => ($"row '{model.RowName(i)}'", value, model.RowLower[i], model.RowUpper[i]));
        var (name, at, lower, upper) = columns.Concat<(string Name, double Value, double Lower, double Upper)>(rows)
            .MaxBy(line => Math.Max(line.Lower - line.Value, line.Value - line.Upper) / Math.Max(1, Math.Abs(line.Value)));
        var (side, bound) = at < lower ? ("below", lower) : ("above", upper);
        return FormattableString.Invariant($"the {name} is {at}, {side} its bound {bound}");
    }
}
