namespace Lp.Plugins.CuttingPlanes;

/// <summary>How a reduced problem stands in the plain form that it came from. Reductions only fix columns and drop or add rows.</summary>
/// <param name="Columns">The plain column of each of its own.</param>
/// <param name="Rows">The plain row of each of its own, or -1 for a cut.</param>
/// <param name="Fixed">A value for each plain column, which counts where the problem lacks the column.</param>
internal sealed record Origin(int[] Columns, int[] Rows, double[] Fixed)
{
    public static Origin Of(Model plain) =>
        new([.. Enumerable.Range(0, plain.ColumnCount)], [.. Enumerable.Range(0, plain.RowCount)], new double[plain.ColumnCount]);

    /// <summary>
    /// The origin of a problem that keeps some of this one's columns and rows, and fixes the other columns at these values.
    /// </summary>
    public Origin Keep(int[] columns, IEnumerable<int> rows, ReadOnlySpan<double> values) =>
        new(Array.ConvertAll(columns, j => Columns[j]), [.. rows.Select(i => i < Rows.Length ? Rows[i] : -1)], Expand(values));

    /// <summary>The plain point that a point of the problem stands for.</summary>
    public double[] Expand(ReadOnlySpan<double> values) => Scatter(values, [.. Fixed]);

    public double[] ExpandRay(ReadOnlySpan<double> ray) => Scatter(ray, new double[Fixed.Length]);

    /// <summary>The problem's part of a plain point.</summary>
    public double[] Project(double[] plain) => Array.ConvertAll(Columns, j => plain[j]);

    private double[] Scatter(ReadOnlySpan<double> values, double[] plain)
    {
        for (var j = 0; j < values.Length; j++)
            plain[Columns[j]] = values[j];
        return plain;
    }
}
