namespace Lp.Plugins.Classic;

/// <summary>
/// The dual half of a pair: multipliers y that need belong to no basis, and their reduced costs <c>d = c - y'a</c>. They are feasible
/// when each d above zero has a lower bound to point at, and each d below zero an upper one. That bound is the variable's target: the
/// dual objective is the sum of <c>d * target</c>, and a point is complementary when each variable with a target is on it.
/// </summary>
internal sealed class PairDuals(PairWalk walk, double[] costs)
{
    private readonly double _unit = PairPrices.Unit(costs);

    public double[] Costs => costs;

    public double[] Multipliers { get; } = new double[walk.Form.RowCount];

    public double[] ReducedCosts { get; } = [.. costs];

    /// <summary>The largest reduced cost that counts as zero.</summary>
    public double Tolerance => walk.Tolerances.Dual * _unit;

    public void Set(ReadOnlySpan<double> multipliers)
    {
        multipliers.CopyTo(Multipliers);
        for (var j = 0; j < costs.Length; j++)
            ReducedCosts[j] = costs[j] - walk.Form.Dot(j, Multipliers);
    }

    /// <summary>Adds a multiple of the prices' multipliers.</summary>
    public void Advance(PairPrices direction, double step)
    {
        if (step == 0)
            return;
        for (var i = 0; i < Multipliers.Length; i++)
            Multipliers[i] += step * direction.Multipliers[i];
        for (var j = 0; j < costs.Length; j++)
            ReducedCosts[j] += step * (direction.Rates[j] - direction.Costs[j]);
    }

    /// <summary>Goes a share of the way to the prices' multipliers.</summary>
    public void Approach(PairPrices goal, double share)
    {
        if (share == 0)
            return;
        for (var i = 0; i < Multipliers.Length; i++)
            Multipliers[i] = ((1 - share) * Multipliers[i]) + (share * goal.Multipliers[i]);
        for (var j = 0; j < costs.Length; j++)
            ReducedCosts[j] = ((1 - share) * ReducedCosts[j]) + (share * (costs[j] - goal.Costs[j] + goal.Rates[j]));
    }

    /// <summary>The primal objective at a feasible point less the dual one, as the sum of <c>d * (value - target)</c>.</summary>
    public double GapTo(ReadOnlySpan<double> values)
    {
        var gap = 0.0;
        for (var j = 0; j < costs.Length; j++)
        {
            var target = ReducedCosts[j] > 0 ? walk.Form.Lower[j] : walk.Form.Upper[j];
            gap += Math.Abs(ReducedCosts[j] * (double.IsFinite(target) ? values[j] - target : values[j]));
        }

        return gap;
    }
}
