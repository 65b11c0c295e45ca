namespace Lp;

/// <summary>A sum of terms <c>min rate * v</c>, each over the bounds of one column or row v.</summary>
/// <param name="Value">The sum of the finite terms.</param>
/// <param name="Violation">The largest relative rate that points at an infinite bound. The sum is a bound only if this is noise.</param>
/// <param name="Magnitude">The sum of the finite terms' absolute values, which limits the rounding error of the sum.</param>
public readonly record struct DualBound(double Value, double Violation, double Magnitude)
{
    /// <summary>Adds a term, whose rate was computed from numbers as large as <paramref name="size"/>.</summary>
    internal DualBound With(double rate, double size, double lower, double upper)
    {
        var side = rate > 0 ? lower : upper;
        return double.IsFinite(side)
            ? new DualBound(Value + (rate * side), Violation, Magnitude + Math.Abs(rate * side))
            : new DualBound(Value, Math.Max(Violation, Math.Abs(rate) / size), Magnitude);
    }
}
