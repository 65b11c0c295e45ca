using static Lp.Conformance.Sheet;

namespace Lp.Conformance;

/// <summary>
/// Seeded models built around their answer. A point x, duals y and reduced costs d are drawn first. The bounds are then placed so that
/// x is feasible and complementary to y and d, and the costs are A'y + d, which makes x optimal. All data are small whole numbers,
/// so the answer is exact in any arithmetic.
/// </summary>
internal static class Planted
{
    public static Known Optimal(int seed, int rows = 6, int columns = 9, bool degenerate = false)
    {
        var random = new Random(seed);
        var sheet = Matrix(random, rows, columns);
        return sheet.Optimum(Plant(sheet, random, degenerate), $"planted optimum {seed}");
    }

    /// <summary>A model that takes a pivoting method some dozens of iterations, so that there is a middle to stop in.</summary>
    public static Known Long { get; } = Optimal(40, 26, 34);

    /// <summary>Has rows that are sums of others, as are some of its columns.</summary>
    public static Known Dependent(int seed)
    {
        var random = new Random(seed);
        var sheet = Matrix(random, 4, 6);
        for (var k = 0; k < 3; k++)
        {
            sheet.Exactly([.. sheet.Rows[k].Entries.Zip(sheet.Rows[k + 1].Entries, (first, second) => first + second)], 0);
            sheet.Column(0, [.. sheet.Rows.Select(row => row.Entries[k] - row.Entries[k + 1])], 0, 0);
        }

        return sheet.Optimum(Plant(sheet, random, degenerate: false), $"planted optimum {seed} of low rank");
    }

    /// <summary>Its last row demands less of a combination of the others than their bounds allow.</summary>
    public static Known Infeasible(int seed)
    {
        var random = new Random(seed);
        var sheet = Matrix(random, 6, 8);
        Plant(sheet, random, degenerate: false);
        var (combined, least) = (new double[sheet.Columns.Count], 0.0);
        foreach (var row in sheet.Rows.Where(row => double.IsFinite(row.Lower) || double.IsFinite(row.Upper)))
        {
            var weight = random.Next(1, 3) * (double.IsFinite(row.Lower) ? 1 : -1);
            least += weight * (weight > 0 ? row.Lower : row.Upper);
            for (var j = 0; j < combined.Length; j++)
                combined[j] += weight * row.Entries[j];
        }

        return sheet.AtMost(combined, least - 1).Infeasible($"planted contradiction {seed}");
    }

    /// <summary>Its last column undoes the first three in every row, and the four together gain.</summary>
    public static Known Unbounded(int seed)
    {
        var random = new Random(seed);
        var sheet = Matrix(random, 6, 8);
        Plant(sheet, random, degenerate: false);
        var undone = sheet.Columns[..3];
        undone.ForEach(column => column.Upper = Infinity);
        var cost = (sheet.Sense == ObjectiveSense.Maximize ? 1 : -1) - undone.Sum(column => column.Cost);
        return sheet.Column(cost, [.. sheet.Rows.Select(row => -row.At([1, 1, 1]))], 0, Infinity).Unbounded($"planted ray {seed}");
    }

    public static double[] Entries(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Next(3) == 0 ? 0.0 : random.Next(-4, 6))];

    /// <summary>Sets the costs and bounds around a new optimum, and returns its objective.</summary>
    /// <param name="sheet">The model, whose matrix, sense and constant stay.</param>
    /// <param name="random">The source of the choices.</param>
    /// <param name="degenerate">Whether many bounds pass through the optimum with no price on them.</param>
    public static double Plant(Sheet sheet, Random random, bool degenerate)
    {
        var point = new double[sheet.Columns.Count];
        var costs = new double[point.Length];
        for (var j = 0; j < point.Length; j++)
        {
            point[j] = random.Next(-3, 6);
            (sheet.Columns[j].Lower, sheet.Columns[j].Upper, costs[j]) = Around(point[j], random, degenerate, inside: 6);
        }

        foreach (var row in sheet.Rows)
        {
            (row.Lower, row.Upper, var dual) = Around(row.At(point), random, degenerate, inside: 2);
            for (var j = 0; j < point.Length; j++)
                costs[j] += dual * row.Entries[j];
        }

        for (var j = 0; j < point.Length; j++)
            sheet.Columns[j].Cost = sheet.Sense == ObjectiveSense.Maximize ? 0 - costs[j] : costs[j];
        return sheet.Columns.Zip(point, (column, value) => column.Cost * value).Sum() + sheet.Constant;
    }

    private static Sheet Matrix(Random random, int rows, int columns)
    {
        var sheet = (random.Next(2) == 0 ? Minimize(new double[columns]) : Maximize(new double[columns])).Plus(random.Next(-9, 10));
        for (var i = 0; i < rows; i++)
            sheet.Exactly(Entries(random, columns), 0);
        return sheet;
    }

    /// <summary>Bounds around a value, which lies strictly inside them so many times in ten, and a price that suits them.</summary>
    private static (double Lower, double Upper, double Price) Around(double value, Random random, bool degenerate, int inside)
    {
        double Room() => random.Next(2) == 0 ? Infinity : random.Next(1, 9);
        var price = degenerate && random.Next(2) == 0 ? 0 : random.Next(1, 5);
        if (!degenerate && random.Next(10) < inside)
            return (value - Room(), value + Room(), 0);
        return random.Next(7) switch
        {
            0 => (value, value, price - 2),
            < 4 => (value, value + Room(), price),
            _ => (value - Room(), value, -price),
        };
    }
}
