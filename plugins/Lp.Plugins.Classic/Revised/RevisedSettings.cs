namespace Lp.Plugins.Classic;

/// <summary>How the revised simplex chooses the entering variable.</summary>
internal enum RevisedPricing
{
    /// <summary>The best rate along an edge whose length is estimated (Harris, 1973).</summary>
    Devex,

    /// <summary>The best reduced cost.</summary>
    Dantzig,

    /// <summary>The first that improves.</summary>
    Bland,
}

internal sealed record RevisedSettings(RevisedPricing Pricing, PrimalStart Start, bool IsScaled = true);
