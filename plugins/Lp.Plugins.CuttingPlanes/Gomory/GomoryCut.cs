using System.Numerics;
using Lp.Common;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Gomory's cuts from the tableau row <c>w = v + sum d_k t_k</c> of a function w that must be whole, where v is not. With f the
/// fraction of -v, and f_k that of d_k, the fractional cut is <c>sum f_k t_k &gt;= f</c> (Broering, chapter IV). It holds only if every
/// t in the row is whole. The mixed-integer cut weighs a whole t by <c>min(f_k / f, (1 - f_k) / (1 - f))</c> and any other by
/// <c>max(d_k / f, -d_k / (1 - f))</c>, and asks for a sum of 1.
/// </summary>
internal static class GomoryCut
{
    public const string Fractional = "gomory", Mixed = "gomory-mixed";

    /// <summary>Mixed-integer cuts can double their digits in every round. One that passes the first length is cut to the second.</summary>
    private const int LongBits = 96, ShortBits = 40;

    public static (Slack Cut, string Family) From(Slack source, Corner corner, ExactModel model, GomoryRun run)
    {
        var row = corner.Nonbasic.Select((slack, k) => (Slack: slack, Rate: corner.Rate(source, k)))
            .Where(term => term.Rate.Sign != 0).ToList();
        var (f, isFractional) = ((-corner.ValueOf(source)).Fraction(), row.TrueForAll(term => term.Slack.IsWhole));
        var sum = new Dictionary<int, Rational> { [Slack.One] = -f };
        foreach (var (slack, rate) in row)
        {
            run.CheckTime();
            var part = slack.IsWhole ? rate.Fraction() : rate;
            Add(sum, slack, isFractional ? part
                : slack.IsWhole ? (part <= f ? part : f * (1 - part) / (1 - f))
                : part.Sign > 0 ? part : f * part / (f - 1));
        }

        var cut = ToVector(sum);
        cut = isFractional || cut.Largest.GetBitLength() <= LongBits ? cut : Shortened(cut, model);
        return (Tightened(model.SlackOf(cut)), isFractional ? Fractional : Mixed);
    }

    /// <summary>Rounds each coefficient by adding a little of a bound's slack, which can only weaken the cut.</summary>
    private static WholeVector Shortened(WholeVector cut, ExactModel model)
    {
        var unit = BigInteger.One << (int)(cut.Largest.GetBitLength() - ShortBits);
        var sum = cut.Indices.ToDictionary(j => j, j => new Rational(cut[j], unit));
        foreach (var j in cut.Indices.Where(j => j != Slack.One))
        {
            if ((model.Lower[j] ?? model.Upper[j]) is { } bound)
                Add(sum, bound, ((bound.Scale.Sign > 0 ? sum[j].Ceiling() : sum[j].Floor()) - sum[j]) / bound.Terms[j]);
        }

        sum[Slack.One] = sum.GetValueOrDefault(Slack.One).Ceiling();
        return ToVector(sum);
    }

    /// <summary>Over integer columns, a factor that the coefficients share can be divided out and the constant rounded down.</summary>
    private static Slack Tightened(Slack cut)
    {
        var terms = cut.Terms;
        var common = terms.Indices.Where(j => j != Slack.One).Select(j => terms[j])
            .Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);
        return cut.IsWhole && common > 1
            ? cut with { Terms = WholeVector.Along(terms.Indices.Select(j => (j, (Rational)new Rational(terms[j], common).Floor()))) }
            : cut;
    }

    private static void Add(Dictionary<int, Rational> sum, Slack slack, Rational weight)
    {
        for (var k = 0; weight.Sign != 0 && k < slack.Terms.Indices.Length; k++)
            sum[slack.Terms.Indices[k]] = sum.GetValueOrDefault(slack.Terms.Indices[k]) + (weight * slack.Terms.Values[k]);
    }

    private static WholeVector ToVector(Dictionary<int, Rational> sum) => WholeVector.Along(sum.Select(term => (term.Key, term.Value)));
}
