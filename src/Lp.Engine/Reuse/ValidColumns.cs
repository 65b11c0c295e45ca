using Lp.Engine.Pricing;
using Lp.Workers;

namespace Lp.Engine.Reuse;

/// <summary>
/// Any point or ray of a block may be a master's column. So an old one is kept if it lies in the changed block, and its cost and its
/// entries in the linking rows are worked out anew. Any origin will do for a group, so the old ones stay.
/// </summary>
internal static class ValidColumns
{
    /// <summary>A sum below this share of its terms is what rounding left of a zero.</summary>
    private const double Cancellation = 1e-12;

    public static Kept Of(PricingState state, int oldLinkCount, RowLinkedModel model)
    {
        if (state.Pool is not { } pool)
            return new(null, "the earlier solve has no columns");
        if (model.LinkCount < oldLinkCount)
            return new(null, "the changes remove links between the blocks");

        var blocks = Enumerable.Range(0, model.BlockCount).Select(model.Block).ToArray();
        var (members, hasVertex) = (new List<Generator>(), new bool[pool.Groups.Length]);
        foreach (var old in pool.Members)
        {
            int? group = old.Entries.Indices is [.., var place] && place >= oldLinkCount ? place - oldLinkCount : null;
            if (Restate(old, group, pool.Groups, blocks, model.LinkCount) is not { } member)
                continue;
            members.Add(member);
            if (group is { } served)
                hasVertex[served] = true;
        }

        return hasVertex.Contains(false)
            ? new(null, "a changed block holds none of its earlier points, and the master needs one of each")
            : new(
                new PricingState(new SavedPool(pool.Groups, [.. members], SeeksFeasibility: false, Forgiven: []), null, null),
                $"{members.Count} of {pool.Members.Length} earlier columns");
    }

    private static Generator? Restate(Generator old, int? group, GeneratorGroup[] groups, PricingBlock[] blocks, int linkCount)
    {
        var (cost, sums, sizes) = (0.0, new double[linkCount], new double[linkCount]);
        foreach (var (number, sparse, _) in old.Terms(1))
        {
            var block = blocks[number];
            var point = new double[block.Model.ColumnCount];
            if (Array.Exists(sparse.Indices, j => j >= point.Length))
                return null;
            sparse.AddTo(point, 1);
            if (!Membership.Holds(block.Model, point, isRay: group is null))
                return null;

            cost += block.Model.ObjectiveAt(point);
            foreach (var j in sparse.Indices)
            {
                for (var k = block.Linking.Starts[j]; k < block.Linking.Starts[j + 1]; k++)
                {
                    var term = block.Linking.Values[k] * point[j];
                    sums[block.Linking.Rows[k]] += term;
                    sizes[block.Linking.Rows[k]] += 1 + Math.Abs(term);
                }
            }
        }

        if (group is { } own)
        {
            cost -= groups[own].OriginCost;
            groups[own].Origin.AddTo(sums, -1);
        }

        int[] rows = [.. Enumerable.Range(0, linkCount).Where(i => Math.Abs(sums[i]) > Cancellation * sizes[i])];
        var values = Array.ConvertAll(rows, i => sums[i]);
        var entries = group is { } place ? new SparseVector([.. rows, linkCount + place], [.. values, 1]) : new SparseVector(rows, values);
        return new Generator(cost, entries, old.FirstBlock, old.Points);
    }
}
