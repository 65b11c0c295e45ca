using System.Runtime.InteropServices;

namespace Lp.Plugins.Classic;

/// <summary>The price of each unit by which a quantity is below or above its bounds. An infinite one makes the bound a wall.</summary>
internal readonly record struct PairPenalty(double Below, double Above)
{
    public static PairPenalty Unit => new(1, 1);

    public static PairPenalty Walls => new(double.PositiveInfinity, double.PositiveInfinity);
}

/// <summary>A bound that a moving quantity meets. The distance is below zero if it is already a little past it.</summary>
internal readonly record struct PairStop(int Variable, double Bound, double Distance, double Velocity)
{
    public double Speed => Math.Abs(Velocity);

    public double Step => Distance > 0 ? Distance / Speed : 0;
}

/// <summary>
/// Finds where a step ends, as quantities move along a line and pay for leaving their bounds. Between walls that is the usual ratio
/// test. As in Harris's, each bound is first moved back by the tolerance, and the largest pivot within the step so found is taken.
/// </summary>
internal sealed class PairLineSearch(int variableCount)
{
    /// <summary>The step is cut short if its pivot would be below this share of one that it passes.</summary>
    private const double PivotShare = 0.01;

    /// <summary>A slope that has risen to within this share of zero is level: the rest is rounding.</summary>
    private const double Level = 1e-9;

    private readonly PiecewiseLine<double> _line = new();
    private readonly List<PairStop> _stops = [];
    private readonly PairTieBreaker _ties = new(variableCount);
    private double _tolerance;

    /// <summary>Whether the last step taken was degenerate.</summary>
    public bool IsStalled => _ties.IsStalled;

    public void Clear(double tolerance)
    {
        _tolerance = tolerance;
        _line.Clear();
        _stops.Clear();
        _ties.Clear();
    }

    public void Add(int variable, double value, double velocity, double lower, double upper, PairPenalty penalty)
    {
        _ties.Add(variable, velocity);
        var (sign, behind, ahead, relief, charge) = velocity > 0
            ? (1, lower, upper, penalty.Below, penalty.Above)
            : (-1, upper, lower, penalty.Above, penalty.Below);
        if (sign * (behind - value) > _tolerance && double.IsFinite(relief))
            Add(new PairStop(variable, behind, sign * (behind - value), velocity), relief);
        if (double.IsFinite(ahead) && (sign * (value - ahead) <= _tolerance || double.IsInfinity(charge)))
            Add(new PairStop(variable, ahead, sign * (ahead - value), velocity), charge);
    }

    /// <summary>The stop at which a function with this first slope is least, or null if there is none at all.</summary>
    public PairStop? Minimum(double slope)
    {
        if (_stops.Count == 0)
            return null;

        var (first, last) = (double.PositiveInfinity, 0.0);
        foreach (var point in _line.All)
            (first, last) = (Math.Min(first, point.Step), Math.Max(last, point.Step));
        var stop = Sturdiest(_line.Minimum(slope * (1 - Level))?.Step ?? last);
        if (stop.Distance > _tolerance)
            return stop;

        // A step that gains nothing passes no bound, so that the objective keeps its linear piece all through a stall.
        stop = Sturdiest(first);
        if (stop.Distance > _tolerance || !_ties.IsNeeded)
            return stop;
        return _ties.Choose(Ties(first), stop);
    }

    /// <summary>Notes that the step to a stop was made.</summary>
    public void Take(PairStop stop) => _ties.Take(stop, isDegenerate: stop.Distance <= _tolerance);

    /// <summary>Ends a stall, since the quantities or the objective are now others.</summary>
    public void Reset() => _ties.Reset();

    private void Add(PairStop stop, double penalty)
    {
        _line.Add(RelaxedStep(stop), penalty * stop.Speed, _stops.Count);
        _stops.Add(stop);
    }

    private double RelaxedStep(in PairStop stop) => Math.Max(0, stop.Distance + _tolerance) / stop.Speed;

    private List<PairStop> Ties(double reach) => _stops.FindAll(stop => stop.Step <= reach && stop.Distance <= _tolerance);

    /// <summary>Of the stops within reach that have a safe pivot, the last; and of those that tie, the one with the largest.</summary>
    private PairStop Sturdiest(double reach)
    {
        var stops = CollectionsMarshal.AsSpan(_stops);
        var fastest = 0.0;
        foreach (ref readonly var stop in stops)
            fastest = stop.Speed > fastest && stop.Step <= reach ? stop.Speed : fastest;

        var (best, bestStep) = (stops[0], -1.0);
        foreach (ref readonly var stop in stops)
        {
            if (stop.Speed < PivotShare * fastest || stop.Step > reach)
                continue;
            var step = Math.Min(RelaxedStep(stop), reach);
            if (step > bestStep || (step == bestStep && stop.Speed > best.Speed))
                (best, bestStep) = (stop, step);
        }

        return best;
    }
}
