namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Mixed-integer rounding (Nemhauser and Wolsey, 1990). Divide <c>a'z &lt;= b</c> by d, and let f be the fraction of b/d. A whole term
/// then gets <c>floor(a/d) + max(0, fraction(a/d) - f) / (1 - f)</c>, a continuous one <c>min(0, a/d) / (1 - f)</c>, and the side
/// <c>floor(b/d)</c>. The divisor and the bounds to measure from are searched as by Marchand and Wolsey (2001).
/// </summary>
internal sealed class Rounding(ShiftedRow row)
{
    /// <summary>
    /// With a fraction nearer to a whole number, the division by <c>1 - f</c> magnifies errors, or rounding may be all there is.
    /// </summary>
    private const double LeastFraction = 0.005;

    private const int MostDivisors = 8, MostFlips = 20;

    private readonly List<double> _divisors = [];
    private readonly List<int> _whole = [];
    private (double Activity, double Square) _continuous;

    /// <summary>The cut of a tableau row whose basic variable has the coefficient 1: Gomory's mixed-integer cut, or a multiple's.</summary>
    public Cut? OfTableauRow()
    {
        Prepare();
        return Depth(1) > 0 ? Make("gomory", Halved(1)) : null;
    }

    /// <summary>The deepest cut found among the divisors that the whole terms between their bounds suggest.</summary>
    public Cut? Search()
    {
        Prepare();
        _divisors.Clear();
        var terms = row.Terms;
        var largest = 0.0;
        foreach (var k in _whole)
        {
            var size = Math.Abs(terms[k].Coefficient);
            if (!IsBetween(terms[k]) || size < 1e-6)
                continue;
            largest = Math.Max(largest, size);
            if (_divisors.Count < MostDivisors && !_divisors.Contains(size))
                _divisors.Add(size);
        }

        if (_divisors.Count == 0)
            return null;
        _divisors.AddRange(largest + 1, 1);
        var divisor = Halved(_divisors.MaxBy(Depth));
        var (depth, flips) = (Depth(divisor), 0);
        foreach (var k in _whole)
        {
            if (!IsBetween(terms[k]) || double.IsInfinity(terms[k].Range) || flips++ >= MostFlips)
                continue;
            row.Flip(ref terms[k]);
            if (Depth(divisor) is var flipped && flipped > depth)
                depth = flipped;
            else
                row.Flip(ref terms[k]);
        }

        return depth > CutBuilder.LeastDepth ? Make("rounding", divisor) : null;
    }

    private static bool IsBetween(in Term term) => term.Value > Tolerances.Integrality && term.Value < term.Range - Tolerances.Integrality;

    private static double Rounded(double coefficient, double fraction)
    {
        var floor = Math.Floor(coefficient + 1e-12);
        return floor + (double.MaxNative(0, coefficient - floor - fraction) / (1 - fraction));
    }

    private double Halved(double divisor) => ((double[])[divisor, divisor / 2, divisor / 4, divisor / 8]).MaxBy(Depth);

    /// <summary>The continuous terms only scale with the divisor, so they are summed once.</summary>
    private void Prepare()
    {
        _whole.Clear();
        _continuous = default;
        var terms = row.Terms;
        for (var k = 0; k < terms.Length; k++)
        {
            var coefficient = terms[k].Coefficient;
            if (terms[k].IsWhole)
                _whole.Add(k);
            else if (coefficient < 0)
                _continuous = (_continuous.Activity + (coefficient * terms[k].Value), _continuous.Square + (coefficient * coefficient));
        }
    }

    /// <summary>How deep the cut of a divisor is among the shifted variables.</summary>
    private double Depth(double divisor)
    {
        var side = row.Side / divisor;
        var fraction = side - Math.Floor(side);
        if (fraction is < LeastFraction or > 1 - LeastFraction || Math.Abs(side) > 1e8)
            return double.NegativeInfinity;

        var factor = 1 / (divisor * (1 - fraction));
        var (excess, square) = ((factor * _continuous.Activity) - Math.Floor(side), factor * factor * _continuous.Square);
        var terms = row.Terms;
        foreach (var k in _whole)
        {
            var coefficient = Rounded(terms[k].Coefficient / divisor, fraction);
            (excess, square) = (excess + (coefficient * terms[k].Value), square + (coefficient * coefficient));
        }

        return excess / Math.Sqrt(square + 1e-20);
    }

    private Cut? Make(string family, double divisor)
    {
        var side = Math.Floor(row.Side / divisor);
        var fraction = (row.Side / divisor) - side;
        foreach (ref var term in row.Terms)
        {
            var coefficient = term.Coefficient / divisor;
            term.InCut = term.IsWhole ? Rounded(coefficient, fraction) : Math.Min(0, coefficient) / (1 - fraction);
        }

        return row.ToCut(family, side);
    }
}
