namespace Lp.Engine.Pricing;

/// <summary>Multipliers for the linking rows.</summary>
/// <param name="Values">A price for each linking row.</param>
/// <param name="CostWeight">1 when the prices are set against the costs, and 0 when they test feasibility alone.</param>
internal sealed record Prices(double[] Values, double CostWeight)
{
    /// <summary>The prices <c>weight * Values + otherWeight * other</c>, set against the costs.</summary>
    public Prices Combine(double weight, Prices other, double otherWeight)
    {
        var values = new double[Values.Length];
        for (var i = 0; i < values.Length; i++)
            values[i] = (weight * Values[i]) + (otherWeight * other.Values[i]);
        return new Prices(values, CostWeight: 1);
    }
}
