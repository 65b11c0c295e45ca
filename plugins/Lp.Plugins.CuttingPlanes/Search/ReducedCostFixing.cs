namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Moving a column off its bound raises the relaxation's optimum at the rate of its reduced cost. So it can move only as far as the
/// room under the cutoff pays for. The root's rates are kept, since every better point takes room away.
/// </summary>
internal sealed class ReducedCostFixing
{
    private readonly List<(int Column, double Value, double Rate)> _rates = [];
    private double _bound;

    /// <summary>Keeps the rates of the relaxation's present optimum.</summary>
    public void Take(Workspace work)
    {
        _rates.Clear();
        _bound = work.Lp.Bound;
        var values = work.Lp.Values;
        var reducedCosts = work.Lp.Session.ReducedCosts;
        var (lower, upper) = (work.Domain.Lower, work.Domain.Upper);
        foreach (var j in work.Problem.Integers)
        {
            var rate = reducedCosts[j];
            if (Math.Abs(rate) > 1e-6 && lower[j] != upper[j] && values[j] == (rate > 0 ? lower[j] : upper[j]))
                _rates.Add((j, values[j], rate));
        }
    }

    /// <summary>Tightens the domain, and lists the changes if asked. Returns false if nothing of interest is left.</summary>
    public bool Apply(Workspace work, List<BoundChange>? changes = null)
    {
        var (room, domain) = (work.Lp.Cutoff - _bound, work.Domain);
        if (room < 0 || double.IsInfinity(room))
            return room > 0;
        foreach (var (j, value, rate) in _rates)
        {
            var steps = Math.Floor((room / Math.Abs(rate)) + 1e-4);
            var change = new BoundChange(j, rate > 0, value + Math.CopySign(steps, rate));
            if (steps > 1e6 || (change.IsUpper ? change.Value >= domain.Upper[j] : change.Value <= domain.Lower[j]))
                continue;
            if (!domain.Tighten(change))
                return false;
            changes?.Add(change);
        }

        return domain.Propagate();
    }
}
