namespace Lp.Plugins.Classic;

/// <summary>Fits whose optimum is known by construction, for the conformance kit.</summary>
internal static class FitSamples
{
    public static IEnumerable<SampleModel> All() => [Planted(1, 2, 0), Planted(3, 0, 2), Planted(2, 5, 4), Planted(12, 30, 12)];

    /// <summary>
    /// Points on a plane, and pairs of points at one place on both sides of it. No plane is nearer to a pair than the distance between
    /// its two points, so the sum of those distances is the optimum.
    /// </summary>
    private static SampleModel Planted(int coefficients, int pairs, int exact)
    {
        var random = new Random(coefficients);
        int[] Draw() => [.. Enumerable.Range(0, coefficients).Select(_ => random.Next(-9, 10))];
        var plane = Draw();
        var points = new List<(int[] Place, int Offset)>();
        for (var k = 0; k < pairs + exact; k++)
        {
            var place = Draw();
            points.AddRange(k < pairs ? [(place, random.Next(1, 20)), (place, -random.Next(1, 20))] : [(place, 0)]);
        }

        var matrix = new SparseMatrixBuilder();
        var columns = Enumerable.Range(0, coefficients + (2 * points.Count));
        foreach (var j in columns)
        {
            for (var i = 0; i < points.Count; i++)
                matrix.Add(i, j < coefficients ? points[i].Place[j] : (j - coefficients - (2 * i)) switch { 0 => 1, 1 => -1, _ => 0 });
            matrix.EndColumn();
        }

        ImmutableArray<double> targets = [.. points.Select(point => (double)point.Offset + point.Place.Zip(plane, (a, x) => a * x).Sum())];
        var model = new Model(matrix.Build(points.Count))
        {
            Costs = [.. columns.Select(j => j < coefficients ? 0.0 : 1)],
            ColumnLower = [.. columns.Select(j => j < coefficients ? double.NegativeInfinity : 0)],
            ColumnUpper = [.. columns.Select(_ => double.PositiveInfinity)],
            RowLower = targets,
            RowUpper = targets,
        };
        return new SampleModel(model, SolveStatus.Optimal, points.Sum(point => Math.Abs(point.Offset)));
    }
}
