using Lp.Workers;

namespace Lp.Engine.Pricing;

/// <summary>
/// One vertex from each block of a group, or one block's ray. Dantzig-Wolfe's master takes it as a column, and the Lagrangian
/// master as the cut <c>entries'(prices, group values) &lt;= cost</c>.
/// </summary>
/// <param name="cost">Its cost.</param>
/// <param name="entries">Its activity in each linking row, and for vertices a 1 in the group's place after those.</param>
/// <param name="firstBlock">The block of the first point; the others follow in order.</param>
/// <param name="points">The blocks' own values, which it stands for.</param>
internal sealed class Generator(double cost, SparseVector entries, int firstBlock, SparseVector[] points)
{
    /// <summary>A difference between a master's sums counts when it is above this share of their sizes.</summary>
    public const double Significant = 1e-11;

    /// <summary>Equates the generators that a master cannot tell apart.</summary>
    public static IEqualityComparer<Generator> SameInMaster { get; } = EqualityComparer<Generator>.Create(
        (a, b) => a!.Cost == b!.Cost
            && a.Entries.Indices.AsSpan().SequenceEqual(b.Entries.Indices)
            && a.Entries.Values.AsSpan().SequenceEqual(b.Entries.Values),
        one => HashCode.Combine(one.Cost, one.Entries.Indices.LastOrDefault(), one.Entries.Values.FirstOrDefault()));

    public double Cost => cost;

    public SparseVector Entries => entries;

    public int FirstBlock => firstBlock;

    public SparseVector[] Points => points;

    /// <summary>The master's solves since it was last of use.</summary>
    public int Age { get; set; }

    /// <summary>Whether it costs less than the master's prices and group values allow, so that the master would gain by it.</summary>
    public bool Undercuts(ReadOnlySpan<double> multipliers, double costWeight)
    {
        var (weighted, value) = (costWeight * cost, entries.Dot(multipliers));
        return weighted - value < -Significant * (1 + Math.Abs(weighted) + Math.Abs(value));
    }

    /// <summary>What it adds to each of its blocks, at a weight.</summary>
    public IEnumerable<(int Block, SparseVector Point, double Weight)> Terms(double weight) =>
        points.Select((point, k) => (firstBlock + k, point, weight));
}
