namespace Lp.Conformance;

/// <summary>Seeded integer models that are small enough to answer by trying every whole point.</summary>
internal static class Enumerated
{
    public static Known Pure(int seed) => Answer(Draw(new Random(seed), 4, -1, 3).Whole(0, 1, 2, 3), $"integer model {seed}");

    public static Known Binary(int seed) => Answer(Draw(new Random(seed), 7, 0, 1).Whole(0, 1, 2, 3, 4, 5, 6), $"binary model {seed}");

    /// <summary>Its last column is continuous.</summary>
    public static Known Mixed(int seed) => Answer(Draw(new Random(seed), 4, 0, 4).Whole(0, 1, 2), $"mixed model {seed}");

    /// <summary>Three rows that pass a little way from one whole point, which keeps the model feasible.</summary>
    private static Sheet Draw(Random random, int columns, int lower, int upper)
    {
        double[] Numbers(int least, int most) => [.. Enumerable.Range(0, columns).Select(_ => (double)random.Next(least, most + 1))];
        var sheet = (random.Next(2) == 0 ? Sheet.Minimize(Numbers(-9, 3)) : Sheet.Maximize(Numbers(-3, 9))).Plus(random.Next(5));
        for (var j = 0; j < columns; j++)
            sheet.Bound(j, lower, upper);
        var point = Numbers(lower, upper);
        for (var i = 0; i < 3; i++)
        {
            var row = sheet.AtMost(Numbers(-2, 7), 0).Rows[i];
            row.Upper = row.At(point) + random.Next(4);
            if (i == 0)
                row.Lower = row.At(point) - random.Next(2, 9);
        }

        return sheet;
    }

    private static Known Answer(Sheet sheet, string name)
    {
        IEnumerable<double[]> points = [[]];
        foreach (var column in sheet.Columns)
            points = points.SelectMany(start => Candidates(sheet, column, start).Select(value => (double[])[.. start, value]));

        // A continuous value at a row's bound is rounded, by far less than this.
        const double Rounding = 1e-9;
        var model = sheet.ToModel();
        var objectives = points
            .Where(point => sheet.Rows.TrueForAll(row => row.At(point) >= row.Lower - Rounding && row.At(point) <= row.Upper + Rounding))
            .Select(point => model.ObjectiveAt(point));
        return sheet.Optimum(sheet.Sense == ObjectiveSense.Maximize ? objectives.Max() : objectives.Min(), name);
    }

    /// <summary>A continuous column comes last, and is then best at one of its bounds or where it meets a row's.</summary>
    private static IEnumerable<double> Candidates(Sheet sheet, SheetColumn column, double[] start) => column.IsInteger
        ? Enumerable.Range((int)column.Lower, (int)(column.Upper - column.Lower) + 1).Select(value => (double)value)
        : sheet.Rows.SelectMany(row => new[] { row.Lower, row.Upper }.Select(bound => (bound - row.At(start)) / row.Entries[^1]))
            .Concat([column.Lower, column.Upper])
            .Where(value => value >= column.Lower && value <= column.Upper);
}
