using Lp.Engine.Pricing;
using Lp.Workers;

namespace Lp.Engine.DantzigWolfe;

/// <summary>A solution of a node's master, with each cohort's weights dealt out to its blocks. It meets every row of the model.</summary>
internal sealed class NodeMixture(
    RowLinkedModel model, PriceNode node, ImmutableArray<double> own, ILookup<int, (Pattern Pattern, double Weight)> weights)
{
    /// <summary>A weight this near to a whole number fills its blocks.</summary>
    private const double Rounding = 1e-9;

    private static readonly Comparer<Pattern> Lexicographic = Comparer<Pattern>.Create((a, b) => a.CompareWith(b));

    public PriceNode Node => node;

    /// <summary>The values of the master's own columns.</summary>
    public ImmutableArray<double> Own => own;

    /// <summary>The value of each of the model's columns.</summary>
    public ImmutableArray<double> Values => field.IsDefault ? field = model.Values(own.AsSpan(), node.Cohorts.SelectMany(Deal)) : field;

    public IEnumerable<(Pattern Pattern, double Weight)> PointsOf(Cohort cohort) =>
        weights[cohort.Block].Where(term => !term.Pattern.IsRay);

    /// <summary>The values that a column has in the blocks of a cohort.</summary>
    public IEnumerable<double> ValuesOf(Cohort cohort, int column) =>
        Enumerable.Range(cohort.First, cohort.Count).Select(k => Values[model.Blocks[cohort.Class.Members[k]].Columns[column]]);

    /// <summary>The whole blocks that a weight fills.</summary>
    public static int WholeOf(double weight) => (int)(weight + Rounding);

    /// <summary>
    /// Whole weights get blocks of their own. The rest fill the other blocks in lexicographic order, which brings together the points
    /// that differ in continuous columns only (Vanderbeck, 2011). Rays go to the first block.
    /// </summary>
    private IEnumerable<(int Block, SparseVector Point, double Weight)> Deal(Cohort cohort)
    {
        foreach (var (ray, weight) in weights[cohort.Block].Where(term => term.Pattern.IsRay))
            yield return (cohort.Block, ray.Column.Point, weight);

        var filled = 0;
        int Block() => cohort.Class.Members[cohort.First + Math.Min(filled, cohort.Count - 1)];
        foreach (var (point, weight) in PointsOf(cohort))
        {
            for (var k = WholeOf(weight); k > 0; k--, filled++)
                yield return (Block(), point.Column.Point, 1);
        }

        var room = 1.0;
        foreach (var (point, weight) in PointsOf(cohort).OrderBy(term => term.Pattern, Lexicographic))
        {
            var rest = weight - WholeOf(weight);
            if (rest > room + Rounding)
            {
                yield return (Block(), point.Column.Point, room);
                (rest, room, filled) = (rest - room, 1, filled + 1);
            }

            yield return (Block(), point.Column.Point, rest);
            room -= rest;
        }
    }
}
