namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// The values that an objective can take. When only whole columns have costs, and those have a common divisor, they are the constant plus
/// multiples of that step. A bound can then be rounded up, and a better point must be better by a whole step.
/// </summary>
internal sealed class ObjectiveGrid
{
    /// <summary>A bound must pass a point of the grid by this share of a step before it is rounded to the next.</summary>
    private const double Margin = 1e-3;

    /// <summary>The simplex's relative error in a bound, which on a fine grid can be more than the margin.</summary>
    private const double BoundError = 1e-8;

    private readonly double _offset;
    private readonly double _step;

    public ObjectiveGrid(Model model, bool[] isWhole)
    {
        _offset = model.ObjectiveConstant;
        for (var j = 0; j < isWhole.Length; j++)
        {
            if (model.Costs[j] != 0 && !isWhole[j])
                return;
        }

        foreach (var scale in (ReadOnlySpan<double>)[1, 10, 100, 1000, 10_000])
        {
            if (model.Costs.All(cost => Math.Abs(cost * scale) < 1e12 && Tolerances.IsWhole(cost * scale, 1e-14 * Math.Abs(cost * scale))))
            {
                _step = model.Costs.Aggregate(0L, (divisor, cost) => Divisor(divisor, (long)Math.Round(Math.Abs(cost * scale)))) / scale;
                return;
            }
        }
    }

    /// <summary>The least objective that a point can have if this bounds it.</summary>
    public double RoundUp(double bound) => _step == 0 || !double.IsFinite(bound)
        ? bound
        : Math.Max(bound, _offset + (_step * Math.Ceiling((bound - _offset - Slack(bound)) / _step)));

    /// <summary>The bound above which no point can be as good as <paramref name="wanted"/>.</summary>
    public double Cutoff(double wanted) => _step == 0 || !double.IsFinite(wanted)
        ? wanted
        : Below(wanted) + Slack(wanted);

    /// <summary>A bound on the points that are not as good as <paramref name="wanted"/>.</summary>
    public double Above(double wanted) => _step == 0 || !double.IsFinite(wanted) ? wanted : Below(wanted) + _step;

    private static long Divisor(long a, long b) => b == 0 ? a : Divisor(b, a % b);

    private double Below(double value) => _offset + (_step * Math.Floor((value - _offset) / _step));

    private double Slack(double value) => Math.Max(Margin * _step, Math.Min(_step / 2, BoundError * Math.Abs(value - _offset)));
}
