using Lp.Testing;

namespace Lp.Service.Tests;

/// <summary>Models in full, and the same with their last columns or rows left to a callback that searches the list.</summary>
internal static class Unwritten
{
    public static Model Nonnegative(int rows, IReadOnlyList<double[]> columns, IEnumerable<double> costs, IEnumerable<double> rowLower) =>
        new(DenseModel.Matrix(rows, columns))
        {
            Costs = [.. costs],
            ColumnLower = [.. new double[columns.Count]],
            ColumnUpper = [.. columns.Select(_ => double.PositiveInfinity)],
            RowLower = [.. rowLower],
            RowUpper = [.. Enumerable.Repeat(double.PositiveInfinity, rows)],
        };

    /// <summary>Every way to cut pieces of these widths from a roll.</summary>
    public static IEnumerable<double[]> Patterns(int roll, int[] widths) => widths is [var first, .. var rest]
        ? Enumerable.Range(0, (roll / first) + 1)
            .SelectMany(count => Patterns(roll - (count * first), rest), double[] (count, tail) => [count, .. tail])
        : [[]];

    public static (Model Whole, Model Start, Generation Source) Columns(Random random)
    {
        var dense = new DenseModel(random, 8);
        var written = random.Next(dense.Columns.Count + 1);
        var hidden = dense.Columns[written..];
        hidden.ForEach(column => column.Bounds = (0, double.PositiveInfinity));
        var whole = dense.ToModel();
        dense.Columns.RemoveRange(written, hidden.Count);
        var all = hidden.ConvertAll(column => new GeneratedColumn("same", column.Cost, column.Entries.Index()));
        return (whole, dense.ToModel(), Generation.OfColumns(query => all
            .OrderBy(column => (query.CostWeight * column.Cost) - column.Entries.Sum(entry => entry.Value * query.Prices[entry.Row]))
            .Take(1)));
    }

    public static (Model Whole, Model Start, Generation Source) Rows(Random random)
    {
        var dense = new DenseModel(random, 8);
        var (whole, written) = (dense.ToModel(), random.Next(dense.Rows.Count + 1));
        var all = dense.Rows.Index().Skip(written)
            .Select(row =>
                new GeneratedRow("same", row.Item.Lower, row.Item.Upper, dense.Columns.Select(c => c.Entries[row.Index]).Index()))
            .ToList();
        dense.Rows.RemoveRange(written, all.Count);
        dense.Columns.ForEach(column => column.Entries.RemoveRange(written, all.Count));
        return (whole, dense.ToModel(), Generation.OfRows(query => all.OrderByDescending(row => Violation(row, query)).Take(1)));
    }

    private static double Violation(GeneratedRow row, SeparationQuery query)
    {
        var activity = row.Entries.Sum(entry => entry.Value * query.Values[entry.Column]);
        double Side(double bound) => query.IsRay && double.IsFinite(bound) ? 0 : bound;
        return Math.Max(Side(row.Lower) - activity, activity - Side(row.Upper));
    }
}
