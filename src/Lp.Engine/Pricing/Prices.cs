namespace Lp.Engine.Pricing;

/// <summary>Multipliers for the linking rows.</summary>
/// <param name="Values">A price for each linking row.</param>
/// <param name="CostWeight">1 when the prices are set against the costs, and 0 when they test feasibility alone.</param>
internal sealed record Prices(double[] Values, double CostWeight)
{
    /// <summary>The prices that lie a share of the way from these to a target.</summary>
    public Prices Towards(Prices target, double share) =>
        this with { Values = [.. Values.Zip(target.Values, (from, to) => ((1 - share) * from) + (share * to))] };
}
