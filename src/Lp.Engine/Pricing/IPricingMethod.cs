using Lp.Engine.Rounds;

namespace Lp.Engine.Pricing;

/// <summary>A decomposition that looks for the best prices on linking rows.</summary>
internal interface IPricingMethod : IRoundMethod
{
    /// <summary>The prices with the best bound so far, or null while they may be running away because no point is feasible.</summary>
    Prices? SettledPrices { get; }
}
