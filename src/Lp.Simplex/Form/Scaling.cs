namespace Lp.Simplex;

/// <summary>
/// Brings the matrix's entries near 1. Passes that divide each column and row by the geometric mean of its extreme entries narrow the
/// range, and a last one makes each column's largest entry about 1. All factors are powers of two.
/// </summary>
internal static class Scaling
{
    private const int Passes = 6;

    /// <summary>A matrix whose entries are all within this factor of 1 is left alone: its own units are as good as any.</summary>
    private const double WellScaled = 5;

    private const double LargestFactor = 1L << 30;

    /// <summary>Scales the matrix, on top of any earlier scaling, and records the factors in the variables.</summary>
    public static void Apply(ColumnMatrix matrix, Span<ProblemVariable> columns, Span<ProblemVariable> logicals)
    {
        if (IsWellScaled(matrix.Values.AsSpan(0, matrix.NonzeroCount)))
            return;

        var rowFactors = RowFactors(matrix);
        for (var i = 0; i < logicals.Length; i++)
        {
            rowFactors[i] = NearestPowerOfTwo(rowFactors[i]);
            logicals[i].Scale /= rowFactors[i];
        }

        for (var j = 0; j < columns.Length; j++)
        {
            var rows = matrix.RowsOf(j);
            var values = matrix.ValuesOf(j);
            var largest = 0.0;
            for (var k = 0; k < rows.Length; k++)
                largest = double.MaxNative(largest, Math.Abs(values[k] *= rowFactors[rows[k]]));
            var factor = 1 / NearestPowerOfTwo(largest);
            foreach (ref var value in values)
                value *= factor;
            columns[j].Scale *= factor;
        }
    }

    /// <summary>The power of two nearest to a size in ratio, within sane limits; 1 for zero.</summary>
    public static double NearestPowerOfTwo(double size)
    {
        const long ExponentBits = 0x7FF0_0000_0000_0000;
        var clamped = Math.Clamp(size, 1 / LargestFactor, LargestFactor);
        return size == 0 ? 1 : BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(clamped * Math.Sqrt(2)) & ExponentBits);
    }

    private static bool IsWellScaled(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (Math.Abs(value) is > WellScaled or < 1 / WellScaled)
                return false;
        }

        return true;
    }

    private static double[] RowFactors(ColumnMatrix matrix)
    {
        var factors = new double[matrix.RowCount];
        var extremes = new (double Least, double Largest)[matrix.RowCount];
        Array.Fill(factors, 1);
        for (var pass = 0; pass < Passes; pass++)
        {
            Array.Fill(extremes, (double.MaxValue, 0));
            for (var j = 0; j < matrix.ColumnCount; j++)
            {
                var rows = matrix.RowsOf(j);
                var values = matrix.ValuesOf(j)[..rows.Length];
                var (least, largest) = (double.MaxValue, 0.0);
                for (var k = 0; k < rows.Length; k++)
                {
                    var size = Math.Abs(values[k]) * factors[rows[k]];
                    (least, largest) = (double.MinNative(least, size), double.MaxNative(largest, size));
                }

                var factor = InverseMean(least, largest);
                for (var k = 0; k < rows.Length; k++)
                {
                    var size = Math.Abs(values[k]) * factor;
                    ref var row = ref extremes[rows[k]];
                    row = (double.MinNative(row.Least, size), double.MaxNative(row.Largest, size));
                }
            }

            for (var i = 0; i < factors.Length; i++)
                factors[i] = InverseMean(extremes[i].Least, extremes[i].Largest);
        }

        return factors;
    }

    /// <summary>An entry far below the largest is likely noise in the data, and must not drag the others away from 1.</summary>
    private static double InverseMean(double least, double largest) =>
        largest == 0 ? 1 : 1 / Math.Sqrt(double.MaxNative(least, 1e-8 * largest) * largest);
}
