namespace Lp.Plugins.Classic;

/// <summary>
/// Finds factors for rows and columns that bring a matrix's entries near 1. They are powers of two, and so add no rounding.
/// </summary>
internal static class Equilibration
{
    private const int GeometricPasses = 4;

    /// <summary>
    /// A matrix whose entries are all within this factor of 1 is left alone, so that a small example pivots as it does on paper.
    /// </summary>
    private const double WellScaled = 16;

    /// <summary>An entry this far below the largest of its line is likely noise in the data.</summary>
    private const double Noise = 1e-8;

    /// <summary>Divides each row and column by the geometric mean of its extremes, and lastly each column by its largest entry.</summary>
    public static (double[] Rows, double[] Columns) Of(SparseMatrix matrix, bool isWanted)
    {
        double[] rows = [.. Enumerable.Repeat(1.0, matrix.RowCount)], columns = [.. Enumerable.Repeat(1.0, matrix.ColumnCount)];
        if (!isWanted || matrix.Values.All(value => Math.Abs(value) is 0 or (>= 1 / WellScaled and <= WellScaled)))
            return (rows, columns);

        var transpose = matrix.Transpose();
        for (var pass = 1; pass <= GeometricPasses; pass++)
        {
            Balance(transpose, columns, rows, byLargest: false);
            Balance(matrix, rows, columns, byLargest: pass == GeometricPasses);
        }

        return (rows, columns);
    }

    private static void Balance(SparseMatrix lines, double[] across, double[] factors, bool byLargest)
    {
        for (var j = 0; j < factors.Length; j++)
        {
            var (least, largest) = (double.MaxValue, 0.0);
            for (var k = lines.Starts[j]; k < lines.Starts[j + 1]; k++)
            {
                if (Math.Abs(lines.Values[k]) * across[lines.Rows[k]] is > 0 and var size)
                    (least, largest) = (Math.Min(least, size), Math.Max(largest, size));
            }

            var typical = byLargest ? largest : Math.Sqrt(Math.Max(least, Noise * largest)) * Math.Sqrt(largest);
            factors[j] = largest == 0 ? 1 : Math.ScaleB(1, -Math.Clamp((int)Math.Round(Math.Log2(typical)), -40, 40));
        }
    }
}
