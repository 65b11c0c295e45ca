using System.Numerics;
using Lp.Common;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// The exact simplex method for a ranking of slacks: it minimises the first, among ties the second, and so on. No two edges tie in such
/// a ranking, so every dual pivot makes progress and none can cycle.
/// </summary>
internal sealed class LexicographicSimplex(ExactModel model, GomoryRun run, Corner start)
{
    public Corner Corner { get; private set; } = start;

    /// <summary>
    /// Restores feasibility by dual pivots, from a corner where no edge descends. Returns null, or else a violated constraint that no
    /// edge can mend.
    /// </summary>
    public Slack? Dual(IReadOnlyList<Slack> constraints, Slack[] ranking, int phase = 2)
    {
        while (MostViolated(constraints) is { } leaving)
        {
            var (best, bestRise) = (-1, BigInteger.Zero);
            for (var k = 0; k < Corner.Edges.Length; k++)
            {
                if (leaving.Terms.Dot(Corner.Edges[k]) is { Sign: > 0 } rise && (best < 0 || IsCheaper(k, rise, best, bestRise, ranking)))
                    (best, bestRise) = (k, rise);
            }

            if (best < 0)
                return leaving;
            Pivot(best, leaving, phase);
        }

        return null;
    }

    /// <summary>
    /// Descends from a feasible corner by Bland's rule. Returns null at the minimum, or else an edge that descends for ever.
    /// </summary>
    public WholeVector? Primal(IReadOnlyList<Slack> constraints, Slack[] ranking)
    {
        var numbers = constraints.Index().DistinctBy(entry => entry.Item).ToDictionary(entry => entry.Item, entry => entry.Index);
        while (true)
        {
            var edges = Enumerable.Range(0, Corner.Edges.Length).OrderBy(k => numbers[Corner.Nonbasic[k]]);
            var entering = edges.FirstOrDefault(k => Descends(k, ranking), -1);
            if (entering < 0)
                return null;

            var edge = Corner.Edges[entering];
            var blocking = constraints.Where(slack => slack.Terms.Dot(edge).Sign < 0);
            if (blocking.MinBy(slack => new Rational(slack.Terms.Dot(Corner.Point), -slack.Terms.Dot(edge))) is not { } leaving)
                return edge;
            Pivot(entering, leaving, phase: 2);
        }
    }

    public bool Descends(int k, Slack[] ranking)
    {
        run.CheckTime();
        return Corner.Descends(k, ranking);
    }

    public void Pivot(int k, Slack leaving, int phase) => Corner = run.Pivot(model, Corner, k, leaving, phase);

    private Slack? MostViolated(IReadOnlyList<Slack> constraints)
    {
        var (worst, depth) = (default(Slack), double.PositiveInfinity);
        foreach (var slack in constraints)
        {
            run.CheckTime();
            if (slack.Terms.Dot(Corner.Point) is { Sign: < 0 } value
                && Rational.Quotient(value, slack.Terms.Largest * Corner.Point[Slack.One]) is var scaled && scaled < depth)
            {
                (worst, depth) = (slack, scaled);
            }
        }

        return worst;
    }

    /// <summary>The ratio test: whether one edge raises the ranking less than another, for the same rise in the violated slack.</summary>
    private bool IsCheaper(int k, BigInteger rise, int other, BigInteger otherRise, Slack[] ranking)
    {
        run.CheckTime();
        foreach (var slack in ranking)
        {
            var order = (slack.Terms.Dot(Corner.Edges[k]) * otherRise).CompareTo(slack.Terms.Dot(Corner.Edges[other]) * rise);
            if (order != 0)
                return order < 0;
        }

        return false;
    }
}
