namespace Lp.Plugins.Classic;

/// <summary>
/// How far the entering variable moves, the row whose variable then leaves, and at which bound. Row -1 is the entering one's own.
/// </summary>
internal readonly record struct PrimalStep(int Row, double Length, double Bound);

/// <summary>
/// The ratio test. As the entering variable moves, basic ones reach bounds: at a wall one would become infeasible, and at a mend one
/// stops being so. The starts of Arenales's chapter III differ in which of these they pass. Among those that a step reaches at nearly
/// the same length, the largest pivot is taken (Harris, 1973).
/// </summary>
internal sealed class LeavingRule(SparseBasis basis, bool takesLowest)
{
    /// <summary>A smaller entry of the column is taken for zero.</summary>
    private const double LeastEntry = 1e-9;

    /// <summary>A rule that does not look at size still keeps to pivots of this share of the largest on offer.</summary>
    private const double StableShare = 1e-3;

    private readonly List<Stop> _stops = [];
    private readonly PiecewiseLine<double> _line = new();

    /// <summary>The step, or null if nothing ends it. <paramref name="start"/> is null in phase 2.</summary>
    public PrimalStep? Choose(int entering, int sign, double slope, double[] column, PrimalStart? start, double tolerance)
    {
        Collect(sign, column, mayMend: start >= PrimalStart.Simple, tolerance);
        var step = (start switch
        {
            PrimalStart.Composite => LastMend(tolerance),
            PrimalStart.ExtendedComposite => LeastInfeasibility(slope, tolerance),
            _ => First(countsMends: true, tolerance),
        })?.Step;

        var bound = sign > 0 ? basis.Form.Upper[entering] : basis.Form.Lower[entering];
        var range = Math.Abs(bound - basis.Values[entering]);
        return double.IsFinite(range) && !(step?.Length < range) ? new PrimalStep(-1, range, bound) : step;
    }

    private void Collect(int sign, double[] column, bool mayMend, double tolerance)
    {
        _stops.Clear();
        for (var i = 0; i < column.Length; i++)
        {
            var size = Math.Abs(column[i]);
            if (size < LeastEntry)
                continue;

            var (j, way) = (basis.Basic[i], sign * column[i] < 0 ? 1 : -1);
            var (near, far) = way > 0 ? (basis.Form.Lower[j], basis.Form.Upper[j]) : (basis.Form.Upper[j], basis.Form.Lower[j]);
            var (toNear, toFar) = (way * (near - basis.Values[j]), way * (far - basis.Values[j]));
            if (mayMend && toNear > tolerance)
                _stops.Add(new(new PrimalStep(i, toNear / size, near), toNear, size, IsMend: true));
            if (double.IsFinite(far) && !(mayMend && toFar < -tolerance))
                _stops.Add(new(new PrimalStep(i, Math.Max(0, toFar) / size, far), toFar, size, IsMend: false));
        }
    }

    private Stop? First(bool countsMends, double tolerance)
    {
        var reach = double.PositiveInfinity;
        foreach (var stop in _stops)
        {
            if (countsMends || !stop.IsMend)
                reach = Math.Min(reach, Math.Max(0, stop.Distance + tolerance) / stop.Size);
        }

        return Best(stop => (countsMends || !stop.IsMend) && stop.Step.Length <= reach);
    }

    private Stop? LastMend(double tolerance)
    {
        var wall = First(countsMends: false, tolerance);
        var mends = _stops.FindAll(stop => stop.IsMend);
        if (mends.Count == 0)
            return wall;

        var least = StableShare * mends.Max(stop => stop.Size);
        var last = mends.Where(stop => stop.Size >= least).MaxBy(stop => stop.Step.Length);
        return wall?.Step.Length < last.Step.Length ? wall : last;
    }

    private Stop? LeastInfeasibility(double slope, double tolerance)
    {
        _line.Clear();
        for (var k = 0; k < _stops.Count; k++)
            _line.Add(_stops[k].Step.Length, _stops[k].Size, k);

        // Past the last mend the slope is zero, which rounding must not turn into a descent without end.
        if (_line.Minimum(slope * (1 - LeastEntry)) is not { Step: var reach })
            return LastMend(tolerance);
        return Best(stop => stop.Step.Length <= reach && (reach - stop.Step.Length) * stop.Size <= tolerance);
    }

    /// <summary>The largest pivot among the stops that tie, or by Bland's rule the lowest variable.</summary>
    private Stop? Best(Predicate<Stop> ties)
    {
        Stop? best = null;
        foreach (var stop in _stops)
            best = ties(stop) && !(best?.Size >= stop.Size) ? stop : best;
        return takesLowest && best is { Size: var largest }
            ? _stops.Where(stop => ties(stop) && stop.Size >= StableShare * largest).MinBy(stop => basis.Basic[stop.Step.Row])
            : best;
    }

    private readonly record struct Stop(PrimalStep Step, double Distance, double Size, bool IsMend);
}
