using Lp.Workers;

namespace Lp.Engine.DantzigWolfe;

/// <summary>A column of the master: one vertex from each block of a group, or one block's ray.</summary>
/// <param name="cost">The column's cost in the master.</param>
/// <param name="entries">Its entries in the linking rows, and for vertices a 1 in the group's convexity row.</param>
/// <param name="firstBlock">The block of the first point; the others follow in order.</param>
/// <param name="points">The blocks' own values, which the column stands for.</param>
internal sealed class MasterColumn(double cost, SparseVector entries, int firstBlock, SparseVector[] points)
{
    /// <summary>Equates the columns that the master cannot tell apart.</summary>
    public static IEqualityComparer<MasterColumn> SameInMaster { get; } = EqualityComparer<MasterColumn>.Create(
        (a, b) => a!.Cost == b!.Cost
            && a.Entries.Indices.AsSpan().SequenceEqual(b.Entries.Indices)
            && a.Entries.Values.AsSpan().SequenceEqual(b.Entries.Values),
        column => HashCode.Combine(column.Cost, column.Entries.Indices.LastOrDefault(), column.Entries.Values.FirstOrDefault()));

    public double Cost => cost;

    public SparseVector Entries => entries;

    /// <summary>The master's solves since the column was last of use.</summary>
    public int Age { get; set; }

    /// <summary>What the column adds to each of its blocks, at a weight.</summary>
    public IEnumerable<(int Block, SparseVector Point, double Weight)> Terms(double weight) =>
        points.Select((point, k) => (firstBlock + k, point, weight));
}
