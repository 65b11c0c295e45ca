using System.Globalization;
using Lp.Formats;

namespace Lp.Cli;

/// <summary>Ranging for people: a table of the columns, one of the rows, and what any ties mean.</summary>
internal static class RangingText
{
    public static void Write(TextWriter writer, SolveSummary summary, RangingResult ranging)
    {
        SummaryText.Write(writer, summary);
        WriteTable(
            writer,
            ["column", "basis", "value", "reduced cost", "cost", "from", "to", "bound", "from", "to", "tie"],
            ranging.Columns.Select(column => Line(column.Name, column.Status, column.Tie, [
                column.Value, column.ReducedCost, column.Cost, column.CostRange.Low, column.CostRange.High,
                column.Bound, column.BoundRange.Low, column.BoundRange.High])));
        WriteTable(
            writer,
            ["row", "basis", "activity", "dual", "bound", "from", "to", "tie"],
            ranging.Rows.Select(row =>
                Line(row.Name, row.Status, row.Tie, [row.Activity, row.Dual, row.Bound, row.BoundRange.Low, row.BoundRange.High])));

        writer.WriteLine();
        writer.WriteLine(ranging.IsDegenerate
            ? "The basis is degenerate: other duals may be optimal too, and the point may stay optimal beyond a cost's range."
            : "The basis is not degenerate: these are the only optimal duals.");
        writer.WriteLine(ranging.HasAlternativeOptima switch
        {
            true => "There are alternative optima: whatever is marked 'alternative' can move at no cost.",
            false => "This is the only optimal point.",
            null => "There may be alternative optima: whatever is marked 'blocked' has no price, but cannot move alone.",
        });
    }

    public static string Word(BasisStatus status) => status switch
    {
        BasisStatus.Basic => "basic",
        BasisStatus.AtLower => "lower",
        BasisStatus.AtUpper => "upper",
        _ => "free",
    };

    public static string? Word(RangingTie tie) => tie == RangingTie.None ? null : Names.Of(tie);

    private static string[] Line(string name, BasisStatus status, RangingTie tie, double?[] numbers) =>
        [name, Word(status), .. numbers.Select(Number), Word(tie) ?? ""];

    private static string Number(double? value) => value switch
    {
        null => "none",
        double.PositiveInfinity => "inf",
        double.NegativeInfinity => "-inf",
        _ => (value.Value + 0.0).ToString("G7", CultureInfo.InvariantCulture),
    };

    /// <summary>The first two cells and the last are words, set to the left, and the others numbers.</summary>
    private static void WriteTable(TextWriter writer, string[] titles, IEnumerable<string[]> body)
    {
        writer.WriteLine();
        TextTable.Write(writer, [titles, .. body], holdsWords: column => column < 2 || column == titles.Length - 1);
    }
}
