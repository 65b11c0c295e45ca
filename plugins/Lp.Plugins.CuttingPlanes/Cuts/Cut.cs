namespace Lp.Plugins.CuttingPlanes;

/// <summary>An inequality <c>values'x &lt;= upper</c> that every point of interest meets. Its columns are in ascending order.</summary>
internal sealed class Cut(string family, int[] columns, double[] values, double upper)
{
    public string Family => family;

    public int[] Columns => columns;

    public double[] Values => values;

    public double Upper => upper;

    public double Norm { get; } = Math.Sqrt(values.Sum(value => value * value));

    /// <summary>The rounds in a row in which it has been of no use.</summary>
    public int Age { get; set; }

    public double At(ReadOnlySpan<double> point)
    {
        var sum = 0.0;
        for (var k = 0; k < columns.Length; k++)
            sum += values[k] * point[columns[k]];
        return sum;
    }

    /// <summary>The distance by which it cuts a point off; negative if it does not.</summary>
    public double Depth(ReadOnlySpan<double> point) => (At(point) - upper) / Norm;
}
