using System.Globalization;

namespace Lp.Cli;

/// <summary>A fit as a model, also for the benchmark: minimise the sum of u and v, with <c>a'x + u - v = y</c> at each point.</summary>
internal static class FitModel
{
    /// <summary>The coefficients x are the model's first columns.</summary>
    public static Model Of(IReadOnlyList<(string Name, double[] Values)> terms, double[] targets)
    {
        var matrix = new SparseMatrixBuilder();
        foreach (var (_, values) in terms)
        {
            for (var i = 0; i < values.Length; i++)
                matrix.Add(i, values[i]);
            matrix.EndColumn();
        }

        var deviations = Enumerable.Range(0, 2 * targets.Length);
        foreach (var k in deviations)
        {
            matrix.Add(k / 2, k % 2 == 0 ? 1 : -1);
            matrix.EndColumn();
        }

        ImmutableArray<double> Columns(double coefficient, double deviation) =>
            [.. Enumerable.Repeat(coefficient, terms.Count), .. Enumerable.Repeat(deviation, 2 * targets.Length)];
        var names = deviations.Select(k => string.Create(CultureInfo.InvariantCulture, $"{(k % 2 == 0 ? 'u' : 'v')}{k / 2}"));
        return new Model(matrix.Build(targets.Length))
        {
            Costs = Columns(0, 1),
            ColumnLower = Columns(double.NegativeInfinity, 0),
            ColumnUpper = Columns(double.PositiveInfinity, double.PositiveInfinity),
            RowLower = [.. targets],
            RowUpper = [.. targets],
            ColumnNames = [.. terms.Select(term => term.Name), .. names],
        };
    }
}
