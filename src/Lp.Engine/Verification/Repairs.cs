namespace Lp.Engine.Verification;

/// <summary>Versions of a vector with rounding noise removed, best first. Any repair is sound, as the result is checked anew.</summary>
internal static class Repairs
{
    /// <summary>The shares of a vector's largest entry below which entries are dropped, in turn.</summary>
    private static readonly double[] NoiseLevels = [1e-14, 1e-11, 1e-9, 1e-7];

    /// <summary>The point moved within its columns' bounds, and then as it came.</summary>
    public static IEnumerable<double[]> OfPoint(Model model, double[] values)
    {
        var clamped = new double[values.Length];
        for (var j = 0; j < values.Length; j++)
            clamped[j] = Math.Min(Math.Max(values[j], model.ColumnLower[j]), model.ColumnUpper[j]);
        return [clamped, values];
    }

    /// <summary>The ray without the entries that run into a column's bound, and then with less or more removed.</summary>
    public static IEnumerable<double[]> OfRay(Model model, double[] ray) =>
        Versions(ray, (j, rate) => double.IsInfinity(rate > 0 ? model.ColumnUpper[j] : model.ColumnLower[j]));

    /// <summary>A minimisation's multipliers without those on a side that the row lacks, and then with less or more removed.</summary>
    public static IEnumerable<double[]> OfMultipliers(Model model, double[] multipliers) =>
        Versions(multipliers, (i, rate) => double.IsFinite(rate > 0 ? model.RowLower[i] : model.RowUpper[i]));

    /// <summary>The vector scaled so that its largest entry is 1 in size.</summary>
    public static double[] Normalised(double[] vector)
    {
        var largest = Largest(vector);
        return largest > 0 ? Array.ConvertAll(vector, value => value / largest) : vector;
    }

    private static IEnumerable<double[]> Versions(double[] vector, Func<int, double, bool> signIsAllowed)
    {
        var signed = new double[vector.Length];
        for (var k = 0; k < vector.Length; k++)
            signed[k] = signIsAllowed(k, vector[k]) ? vector[k] : 0;
        yield return signed;
        yield return vector;

        var largest = Largest(signed);
        foreach (var level in NoiseLevels)
            yield return Array.ConvertAll(signed, value => Math.Abs(value) > level * largest ? value : 0);
    }

    private static double Largest(double[] vector) => vector.Aggregate(0.0, (largest, value) => Math.Max(largest, Math.Abs(value)));
}
