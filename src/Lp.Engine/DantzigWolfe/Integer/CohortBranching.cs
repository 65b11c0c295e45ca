namespace Lp.Engine.DantzigWolfe;

/// <summary>
/// Makes a node's children. Of a cohort's n blocks, either at least k have <c>x &gt;= v</c>, or at least n - k + 1 have
/// <c>x &lt;= v - 1</c>. The blocks are identical, so it does not matter which: each child splits that many off into a smaller box.
/// No point is lost but for its mirror images, pricing stays the block's own model, and for n = 1 this is ordinary branching.
/// </summary>
internal static class CohortBranching
{
    /// <summary>The merit of a split that the master's solution survives, and that only prepares for one that it does not.</summary>
    private const double Preparing = 1e-3;

    /// <summary>
    /// A fraction this small is branched on only for want of another: times a large entry, it can keep a point from rounding.
    /// </summary>
    private const double Faint = 1e-11;

    /// <summary>The two children, with the more promising one last; or none if no integer column is fractional.</summary>
    public static PriceNode[] Children(NodeMixture mixture, int[] ownIntegers) =>
        Children(mixture, ownIntegers, Box.Integrality) is [_, _] children ? children : Children(mixture, ownIntegers, Faint);

    /// <summary>
    /// The next node of a dive: the whole part of every weight is fixed, and the largest fraction is rounded up (Sadykov, Vanderbeck,
    /// Pessoa, Tahiri and Uchoa, 2019). It is null if the blocks' integer columns are all fixed already.
    /// </summary>
    public static PriceNode? Dive(NodeMixture mixture)
    {
        var free = mixture.Node.Cohorts.Where(cohort => cohort.HasFreeIntegers).ToList();
        var terms = free.SelectMany(mixture.PointsOf, (cohort, term) => (cohort.Block, term.Pattern, term.Weight)).ToList();
        if (terms.Count == 0)
            return null;

        var raised = terms.MaxBy(term => term.Weight - NodeMixture.WholeOf(term.Weight));
        var cohorts = mixture.Node.Cohorts.Where(cohort => !cohort.HasFreeIntegers).ToList();
        foreach (var cohort in free)
        {
            var left = cohort.Count;
            foreach (var (point, weight) in mixture.PointsOf(cohort))
            {
                var isRaised = raised.Block == cohort.Block && raised.Pattern == point && Box.Fractionality(weight) > Box.Integrality;
                var count = Math.Min(left, NodeMixture.WholeOf(weight) + (isRaised ? 1 : 0));
                left -= count;
                if (count > 0)
                    cohorts.Add(new Cohort(cohort.Class, cohort.First + left, count, point.Within(cohort.Box)));
            }

            if (left > 0)
                cohorts.Add(cohort with { Count = left });
        }

        return cohorts.ToHashSet().SetEquals(mixture.Node.Cohorts) ? null : mixture.Node with { Cohorts = [.. cohorts] };
    }

    private static PriceNode[] Children(NodeMixture mixture, int[] ownIntegers, double tolerance)
    {
        var node = mixture.Node;
        var fractional = ownIntegers.Where(j => Splits(node.Own, j, mixture.Own[j], tolerance)).ToList();
        if (fractional.Count == 0)
            return SplitCohort(mixture, tolerance);

        var column = fractional.MaxBy(j => Box.Fractionality(mixture.Own[j]));
        var below = Math.Floor(mixture.Own[column]);
        var (down, up) = (node with { Own = node.Own.AtMost(column, below) }, node with { Own = node.Own.AtLeast(column, below + 1) });
        return mixture.Own[column] - below < 0.5 ? [up, down] : [down, up];
    }

    /// <summary>Whether a value is fractional, and leaves each child less than the whole box.</summary>
    private static bool Splits(Box box, int column, double value, double tolerance) =>
        Box.Fractionality(value) > tolerance && value > box.Lower[column] && value < box.Upper[column];

    private static PriceNode[] SplitCohort(NodeMixture mixture, double tolerance)
    {
        var (node, best) = (mixture.Node, (Merit: 0.0, Cohort: -1, Column: 0, Threshold: 0.0, Count: 0));
        foreach (var (place, cohort) in node.Cohorts.Index())
        {
            foreach (var j in cohort.Class.Integers)
            {
                foreach (var value in mixture.ValuesOf(cohort, j).Where(value => Splits(cohort.Box, j, value, tolerance)))
                {
                    var threshold = Math.Ceiling(value);
                    var above = mixture.PointsOf(cohort).Where(term => term.Pattern.ValueOf(j) > threshold - 0.5).Sum(term => term.Weight);
                    var count = Math.Clamp((int)Math.Ceiling(above - Box.Integrality), 1, cohort.Count);
                    var merit = Math.Max(Box.Fractionality(cohort.Count == 1 ? value : above), Preparing / count);
                    if (merit > best.Merit)
                        best = (merit, place, j, threshold, count);
                }
            }
        }

        if (best.Cohort < 0)
            return [];
        var chosen = node.Cohorts[best.Cohort];
        return
        [
            node.Split(best.Cohort, chosen.Count - best.Count + 1, chosen.Box.AtMost(best.Column, best.Threshold - 1)),
            node.Split(best.Cohort, best.Count, chosen.Box.AtLeast(best.Column, best.Threshold)),
        ];
    }
}
