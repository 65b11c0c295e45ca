namespace Lp.Engine.Pricing;

/// <summary>Multipliers for the linking rows.</summary>
/// <param name="Values">A price for each linking row.</param>
/// <param name="CostWeight">1 when the prices are set against the costs, and 0 when they test feasibility alone.</param>
internal sealed record Prices(double[] Values, double CostWeight)
{
    /// <summary>These prices, less any on a side that its row lacks.</summary>
    public Prices SignedFor(Model master) =>
        this with { Values = [.. Values.Select((p, i) => double.IsFinite(p > 0 ? master.RowLower[i] : master.RowUpper[i]) ? p : 0)] };

    /// <summary>The prices that lie a share of the way from these to a target.</summary>
    public Prices Towards(Prices target, double share) =>
        this with { Values = [.. Values.Zip(target.Values, (from, to) => ((1 - share) * from) + (share * to))] };
}
