namespace Lp.Engine.DantzigWolfe;

/// <summary>A run of a class's blocks that a node confines to one box. They are priced once, and share one row of the master.</summary>
internal sealed record Cohort(BlockClass Class, int First, int Count, Box Box)
{
    /// <summary>The block that is priced for all, and whose convexity row they use.</summary>
    public int Block => Class.Members[First];

    public bool HasFreeIntegers => Array.Exists(Class.Integers, j => Box.Lower[j] < Box.Upper[j]);

    /// <summary>Confines the last blocks to a smaller box. The cohort of the others, if any are left, comes first.</summary>
    public Cohort[] Split(int count, Box box) => count == Count
        ? [this with { Box = box }]
        : [this with { Count = Count - count }, new(Class, First + Count - count, count, box)];
}

/// <summary>A node of the search.</summary>
/// <param name="Cohorts">They hold every block once.</param>
/// <param name="Own">The bounds of the master's own columns.</param>
internal sealed record PriceNode(Cohort[] Cohorts, Box Own)
{
    /// <summary>A proven bound on the node's points.</summary>
    public double Bound { get; init; } = double.NegativeInfinity;

    /// <summary>The prices that gave the best bound here, or else at the parent.</summary>
    public Pricing.Prices? Centre { get; init; }

    public PriceNode Split(int cohort, int count, Box box) =>
        this with { Cohorts = [.. Cohorts[..cohort], .. Cohorts[cohort].Split(count, box), .. Cohorts[(cohort + 1)..]] };
}
