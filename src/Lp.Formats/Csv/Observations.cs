using Lp.Formats.Text;

namespace Lp.Formats.Csv;

internal sealed record NamedValues(string Name, double[] Values);

/// <summary>The numbers that a fit takes from a CSV file.</summary>
/// <param name="Target">The column to explain.</param>
/// <param name="Inputs">The columns that explain it.</param>
/// <param name="Lines">Each point's line in the file.</param>
internal sealed record Observations(NamedValues Target, IReadOnlyList<NamedValues> Inputs, IReadOnlyList<int> Lines)
{
    /// <summary>With fewer rows, the last may well be the sum of the others by chance.</summary>
    private const int FewestRowsWithTotal = 4;

    /// <summary>A spreadsheet sums the cells' whole values, and saves them rounded.</summary>
    private const double TotalRounding = 1e-4;

    /// <param name="stream">The file's bytes.</param>
    /// <param name="fileName">The name for messages.</param>
    /// <param name="target">The target's name.</param>
    /// <param name="chosen">Names of inputs, or lists of them with commas. With none, each other column with a number is one.</param>
    /// <param name="mark">The decimal mark, if the user gives it.</param>
    /// <param name="warn">Is told of whatever is left out or doubtful.</param>
    /// <exception cref="InputException">The file or a choice is bad.</exception>
    public static Observations Read(
        Stream stream, string fileName, string target, IReadOnlyList<string> chosen, DecimalMark? mark, Action<string> warn) =>
        new InputLimits().WithinMemory(fileName, () => Of(CsvTable.Read(stream, fileName, target, warn), target, chosen, mark, warn));

    private static Observations Of(CsvTable table, string target, IReadOnlyList<string> chosen, DecimalMark? mark, Action<string> warn)
    {
        var fileName = table.FileName;
        var explained = table.Find(target);
        List<CsvColumn> columns = [explained, .. chosen.Count > 0 ? Chosen(table, chosen) : Numeric(table, explained, warn)];
        if (columns.CountBy(column => column).FirstOrDefault(uses => uses.Value > 1).Key is { } twice)
            throw new InputException(fileName, null, $"{twice.Label} is {(twice == explained ? "the target already" : "chosen twice")}.");

        var values = CsvValues.Of(table, columns, mark);
        if (IsLastTheSum(values[0]))
            warn($"{fileName}:{table.Lines[^1]}: {explained.Label} has the sum of the rows above. If this row is a total, remove it.");
        var named = columns.Zip(values, (column, numbers) => new NamedValues(column.Name, numbers)).ToList();
        return new Observations(named[0], named[1..], table.Lines);
    }

    private static IEnumerable<CsvColumn> Chosen(CsvTable table, IReadOnlyList<string> lists) => lists
        .SelectMany(list => table.Columns.Any(column => CsvHeader.Matches(column.Name, list)) ? [list] : list.Split(','))
        .Select(table.Find);

    private static IEnumerable<CsvColumn> Numeric(CsvTable table, CsvColumn target, Action<string> warn)
    {
        foreach (var column in table.Columns.Where(column => column != target && (column.Name.Length > 0 || !column.IsEmpty)))
        {
            var reason = column.Name.Length == 0 ? "it has no name"
                : column.IsEmpty ? "it is empty"
                : column.HasNumbers ? null
                : $"it has no numbers{(column[0].IsEmpty ? "" : $", only text such as {column.Quote(0)}")}";
            if (reason is null)
                yield return table.Find(column.Name);
            else
                warn($"{table.FileName}: {column.Label} is left out, because {reason}.");
        }
    }

    private static bool IsLastTheSum(double[] values) =>
        values.Length >= FewestRowsWithTotal && Math.Abs(values[..^1].Sum() - values[^1]) < TotalRounding * Math.Abs(values[^1]);
}
