using Lp.Engine.Pricing;
using Lp.Workers;

namespace Lp.Engine.DantzigWolfe;

/// <summary>
/// Blocks that are the same column for column, in their own rows and in the linking ones, and the patterns found for them.
/// </summary>
internal sealed class BlockClass(PricingBlock block)
{
    /// <summary>The pool keeps this many patterns for each row that a basis of them can cover.</summary>
    private const int PatternsPerRow = 10;

    private static readonly IEqualityComparer<PricingBlock> SameBlock = EqualityComparer<PricingBlock>.Create(
        (a, b) => AreSame(a!.Linking, b!.Linking) && AreSame(a.Model, b.Model),
        one => HashCode.Combine(Hash(one.Model.Costs), Hash(one.Model.Matrix.Values), Hash(one.Model.RowUpper), Hash(one.Linking.Rows)));

    private readonly HashSet<Pattern> _pool = new(Pattern.SamePoint);

    public Model Model => block.Model;

    public SparseMatrix Linking => block.Linking;

    public int[] Integers { get; } = Box.IntegersIn(block.Model.ColumnKinds);

    /// <summary>The blocks' numbers.</summary>
    public List<int> Members { get; } = [];

    public IReadOnlyCollection<Pattern> Patterns => _pool;

    public static BlockClass[] Find(RowLinkedModel model)
    {
        var classes = new Dictionary<PricingBlock, BlockClass>(SameBlock);
        for (var number = 0; number < model.BlockCount; number++)
        {
            var block = model.Block(number);
            if (!classes.TryGetValue(block, out var found))
                classes[block] = found = new BlockClass(block);
            found.Members.Add(number);
        }

        return [.. classes.Values];
    }

    /// <summary>The pool's pattern for a point or ray, which is added if it is new.</summary>
    public Pattern Keep(BlockColumn column, bool isRay)
    {
        var pattern = new Pattern(column, isRay, Integers);
        if (_pool.TryGetValue(pattern, out var known))
            return known;
        _pool.Add(pattern);
        return pattern;
    }

    /// <summary>Forgets the patterns that have been idle longest, if there are too many. Pricing finds any again that is needed.</summary>
    public void Trim(int classCount)
    {
        var room = PatternsPerRow * ((Linking.RowCount / classCount) + Members.Count + PatternsPerRow);
        if (_pool.Count <= room)
            return;
        var oldest = _pool.Select(pattern => pattern.LastUse).OrderDescending().ElementAt(room);
        _pool.RemoveWhere(pattern => pattern.LastUse < oldest);
    }

    private static int Hash<T>(ImmutableArray<T> items) => items.Aggregate(0, HashCode.Combine);

    private static bool AreSame(SparseMatrix a, SparseMatrix b) =>
        a.Starts.SequenceEqual(b.Starts) && a.Rows.SequenceEqual(b.Rows) && a.Values.SequenceEqual(b.Values);

    private static bool AreSame(Model a, Model b) => AreSame(a.Matrix, b.Matrix)
        && a.Costs.SequenceEqual(b.Costs)
        && a.ColumnKinds.SequenceEqual(b.ColumnKinds)
        && a.ColumnLower.SequenceEqual(b.ColumnLower)
        && a.ColumnUpper.SequenceEqual(b.ColumnUpper)
        && a.RowLower.SequenceEqual(b.RowLower)
        && a.RowUpper.SequenceEqual(b.RowUpper);
}
