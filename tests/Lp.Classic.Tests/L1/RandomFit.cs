namespace Lp.Classic.Tests;

/// <summary>Seeded fits in every form that <c>l1</c> takes, most with ties, dependent columns, too few points or no error.</summary>
internal static class RandomFit
{
    private const double Infinity = double.PositiveInfinity;

    public static Model Of(Random random, int mostPoints)
    {
        var (points, range) = (random.Next(mostPoints + 1), random.GetItems([1, 1, 3, 0], 1)[0]);
        double Draw() => range > 0 ? random.Next(-range, range + 1) : (20 * random.NextDouble()) - 10;
        var columns = new List<double[]>();
        for (var count = random.Next(7); count > 0; count--)
        {
            var isDependent = columns.Count > 0 && random.Next(5) == 0;
            columns.Add([.. Enumerable.Range(0, points).Select(i => isDependent ? (2 * columns[0][i]) - columns[^1][i] : Draw())]);
        }

        var (plane, noisy) = (columns.ConvertAll(_ => Draw()), random.GetItems([0, 0.3, 1, 1], 1)[0]);
        double Target(int i) => columns.Zip(plane, (column, x) => column[i] * x).Sum() + (random.NextDouble() < noisy ? Draw() : 0);
        return Build(columns, [.. Enumerable.Range(0, points).Select(Target)], random);
    }

    /// <summary>The fit as plain equations with unit weights or, with a generator, in a mix of forms and weights.</summary>
    public static Model Build(IReadOnlyList<double[]> data, double[] targets, Random? random = null)
    {
        var (pairs, isWeighted, sign) = (random?.Next(3) ?? 0, random?.Next(2) == 0, random?.Next(4) == 0 ? -1 : 1);
        double Cost() => sign * (isWeighted ? random!.Next(4) : 1);
        var rows = new List<(int Point, double Factor, double Lower, double Upper)>();
        var deviations = new List<((int Row, double Value)[] Entries, double Cost, double Lower)>();
        foreach (var (i, y) in targets.Index())
        {
            var row = rows.Count;
            if (pairs == 0 || (pairs == 1 && random!.Next(2) == 0))
            {
                rows.Add((i, 1, y, y));
                deviations.AddRange([([(row, 1)], Cost(), 0), ([(row, -1)], Cost(), 0)]);
                continue;
            }

            var isNegated = random!.Next(2) == 0;
            rows.AddRange([(i, 1, y, Infinity), isNegated ? (i, -1, -y, Infinity) : (i, 1, -Infinity, y)]);
            deviations.Add(([(row, 1), (row + 1, isNegated ? 1 : isWeighted ? -2 : -1)], Cost(), random.Next(2) == 0 ? 0 : -Infinity));
        }

        var columns = new List<((int Row, double Value)[] Entries, double Cost, double Lower)>();
        foreach (var column in data)
        {
            double[] signs = random?.Next(5) == 0 ? [1, -1] : [1];
            var lower = signs.Length == 2 ? 0 : -Infinity;
            foreach (var side in signs)
                columns.Add(([.. rows.Select((row, k) => (k, side * row.Factor * column[row.Point]))], 0, lower));
        }

        columns.AddRange(deviations);
        var matrix = new SparseMatrixBuilder();
        foreach (var column in columns)
        {
            Array.ForEach(column.Entries, entry => matrix.Add(entry.Row, entry.Value));
            matrix.EndColumn();
        }

        return new Model(matrix.Build(rows.Count))
        {
            Sense = sign < 0 ? ObjectiveSense.Maximize : ObjectiveSense.Minimize,
            ObjectiveConstant = random?.Next(3) ?? 0,
            Costs = [.. columns.Select(column => column.Cost)],
            ColumnLower = [.. columns.Select(column => column.Lower)],
            ColumnUpper = [.. columns.Select(_ => Infinity)],
            RowLower = [.. rows.Select(row => row.Lower)],
            RowUpper = [.. rows.Select(row => row.Upper)],
        };
    }
}
