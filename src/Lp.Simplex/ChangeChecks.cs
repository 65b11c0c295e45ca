namespace Lp.Simplex;

/// <summary>Checks a change in full before any of it is applied, so that a refused one leaves the session as it was.</summary>
internal static class ChangeChecks
{
    public static void Indices(ReadOnlySpan<int> indices, int count)
    {
        foreach (var index in indices)
        {
            if ((uint)index >= (uint)count)
                throw new ArgumentOutOfRangeException(nameof(indices), $"Index {index} is outside the {count} that the session has.");
        }
    }

    public static void Finite(ReadOnlySpan<double> values, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, count);
        foreach (var value in values)
        {
            if (!double.IsFinite(value))
                throw new ArgumentException("A cost or coefficient is not a finite number.");
        }
    }

    public static void Bounds(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(lower.Length, count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(upper.Length, count);
        for (var k = 0; k < count; k++)
        {
            if (!(lower[k] < double.PositiveInfinity && upper[k] > double.NegativeInfinity))
                throw new ArgumentException("A bound is not a number, or is infinite on the wrong side.");
        }
    }
}
