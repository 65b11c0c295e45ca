namespace Lp.Simplex;

/// <summary>
/// Brings the matrix's entries near 1, by powers of two. Equilibration makes the largest entry of each row, and then of each column,
/// about 1. It keeps much of the modeller's units, in which steepest edge does best. Where those units are arbitrary it leaves most
/// entries tiny, and passes that divide each column and row by the geometric mean of its extreme entries go first.
/// </summary>
internal static class Scaling
{
    private const int GeometricPasses = 4;

    /// <summary>A matrix whose entries are all within this factor of 1 is left alone.</summary>
    private const double WellScaled = 5;

    /// <summary>The geometric passes are tried when the typical entry's binary exponent is below this.</summary>
    private const double PoorExponent = -1.5;

    /// <summary>They are kept when they shrink that exponent to this share.</summary>
    private const double WorthwhileShare = 0.55;

    private const double LargestFactor = 1L << 40;

    /// <summary>Scales the matrix, on top of any earlier scaling, and records the factors in the variables.</summary>
    public static void Apply(ColumnMatrix matrix, Span<ProblemVariable> columns, Span<ProblemVariable> logicals)
    {
        if (IsWellScaled(matrix.Values.AsSpan(0, matrix.NonzeroCount)))
            return;

        var rowFactors = RowFactors(matrix, passes: 0);
        if (TypicalExponent(matrix, rowFactors) is var plain && plain < PoorExponent)
        {
            var geometric = RowFactors(matrix, GeometricPasses);
            if (TypicalExponent(matrix, geometric) > WorthwhileShare * plain)
                rowFactors = geometric;
        }

        for (var i = 0; i < logicals.Length; i++)
            logicals[i].Scale /= rowFactors[i];
        for (var j = 0; j < columns.Length; j++)
        {
            var rows = matrix.RowsOf(j);
            var values = matrix.ValuesOf(j);
            var factor = 1 / NearestPowerOfTwo(Extremes(matrix, j, rowFactors).Largest);
            for (var k = 0; k < rows.Length; k++)
                values[k] *= rowFactors[rows[k]] * factor;
            columns[j].Scale *= factor;
        }
    }

    /// <summary>The power of two nearest to a size in ratio, within sane limits; 1 for zero.</summary>
    public static double NearestPowerOfTwo(double size) =>
        size == 0 ? 1 : BitConverter.Int64BitsToDouble(Exponent(Math.Clamp(size, 1 / LargestFactor, LargestFactor) * Math.Sqrt(2)) << 52);

    /// <summary>The biased binary exponent, which is 0 for zero.</summary>
    public static long Exponent(double value) => (BitConverter.DoubleToInt64Bits(value) >> 52) & 0x7FF;

    private static bool IsWellScaled(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (Math.Abs(value) is > WellScaled or < 1 / WellScaled)
                return false;
        }

        return true;
    }

    /// <summary>The factors that equilibrate the rows after some geometric passes.</summary>
    private static double[] RowFactors(ColumnMatrix matrix, int passes)
    {
        var factors = new double[matrix.RowCount];
        var extremes = new (double Least, double Largest)[matrix.RowCount];
        Buffers.Fill(factors, 1);
        for (var pass = 0; pass <= passes; pass++)
        {
            Buffers.Fill(extremes, (double.MaxValue, 0));
            for (var j = 0; j < matrix.ColumnCount; j++)
            {
                var rows = matrix.RowsOf(j);
                var values = matrix.ValuesOf(j)[..rows.Length];
                var factor = passes == 0 ? 1 : InverseMean(Extremes(matrix, j, factors));
                for (var k = 0; k < rows.Length; k++)
                {
                    var size = Math.Abs(values[k]) * factor;
                    ref var row = ref extremes[rows[k]];
                    row = (double.MinNative(row.Least, size), double.MaxNative(row.Largest, size));
                }
            }

            for (var i = 0; i < factors.Length; i++)
                factors[i] = pass < passes ? InverseMean(extremes[i]) : 1 / NearestPowerOfTwo(extremes[i].Largest);
        }

        return factors;
    }

    /// <summary>The mean binary exponent of the entries, once the columns are equilibrated after these row factors.</summary>
    private static double TypicalExponent(ColumnMatrix matrix, double[] rowFactors)
    {
        var sum = 0L;
        for (var j = 0; j < matrix.ColumnCount; j++)
        {
            var rows = matrix.RowsOf(j);
            var values = matrix.ValuesOf(j)[..rows.Length];
            var largest = 0L;
            for (var k = 0; k < rows.Length; k++)
            {
                var exponent = Exponent(values[k] * rowFactors[rows[k]]);
                (sum, largest) = (sum + exponent, Math.Max(largest, exponent));
            }

            sum -= largest * rows.Length;
        }

        return (double)sum / matrix.NonzeroCount;
    }

    private static (double Least, double Largest) Extremes(ColumnMatrix matrix, int column, double[] rowFactors)
    {
        var rows = matrix.RowsOf(column);
        var values = matrix.ValuesOf(column)[..rows.Length];
        var (least, largest) = (double.MaxValue, 0.0);
        for (var k = 0; k < rows.Length; k++)
        {
            var size = Math.Abs(values[k]) * rowFactors[rows[k]];
            (least, largest) = (double.MinNative(least, size), double.MaxNative(largest, size));
        }

        return (least, largest);
    }

    /// <summary>An entry far below the largest is likely noise in the data, and must not drag the others away from 1.</summary>
    private static double InverseMean((double Least, double Largest) line) =>
        line.Largest == 0 ? 1 : 1 / Math.Sqrt(double.MaxNative(line.Least, 1e-8 * line.Largest) * line.Largest);
}
