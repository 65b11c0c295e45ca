namespace Lp.Simplex.Presolve;

/// <summary>A pair of bounds, either of which may be infinite.</summary>
internal readonly record struct Interval(double Lower, double Upper)
{
    public static Interval All => new(double.NegativeInfinity, double.PositiveInfinity);

    public bool IsPoint => Lower == Upper;

    public static Interval operator +(Interval a, Interval b) => new(a.Lower + b.Lower, a.Upper + b.Upper);

    public static Interval operator -(Interval a, Interval b) => new(a.Lower - b.Upper, a.Upper - b.Lower);

    public static Interval operator -(Interval a, double shift) => new(a.Lower - shift, a.Upper - shift);

    /// <summary>The product with a nonzero factor.</summary>
    public static Interval operator *(double factor, Interval a) =>
        factor > 0 ? new(factor * a.Lower, factor * a.Upper) : new(factor * a.Upper, factor * a.Lower);

    public static Interval operator /(Interval a, double divisor) =>
        divisor > 0 ? new(a.Lower / divisor, a.Upper / divisor) : new(a.Upper / divisor, a.Lower / divisor);

    public double Side(bool upper) => upper ? Upper : Lower;

    /// <summary>
    /// The part that also lies in another interval, or null. Ends that miss each other by rounding alone meet at one of this one's.
    /// </summary>
    public Interval? Intersect(Interval other)
    {
        var (lower, upper) = (Math.Max(Lower, other.Lower), Math.Min(Upper, other.Upper));
        if (double.IsFinite(lower) && double.IsFinite(upper) && Math.Abs(upper - lower) <= Tolerances.Presolve * Math.Abs(lower))
            lower = upper = lower == Lower ? lower : upper;
        else if (lower > upper && lower - upper <= Tolerances.Presolve)
            lower = upper = lower == Lower ? lower : upper;
        return lower <= upper ? new Interval(lower, upper) : null;
    }
}
