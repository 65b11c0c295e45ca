using Lp.Common;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>Reads duals, Farkas multipliers and rays from a corner that rests on no cut.</summary>
internal static class ExactProofs
{
    /// <summary>The objective is its value plus a multiple of each nonbasic slack, and those multiples are the duals.</summary>
    public static Solution WithDuals(Solution answer, ExactModel model, Corner corner)
    {
        var (rates, columns) = (Rates(model.Objective, model, corner), model.Source.ColumnCount);
        double[] duals = [.. rates.Select(rate => (model.Sign * rate / model.Objective.Scale).ToDouble())];
        return answer with { Duals = [.. duals[columns..]], ReducedCosts = [.. duals[..columns]] };
    }

    /// <summary>A slack that is negative and rises along no edge adds up with the nonbasic ones to a negative constant.</summary>
    public static ImmutableArray<double> Farkas(Slack violated, ExactModel model, Corner corner)
    {
        var rates = Rates(violated, model, corner);
        rates[violated.Variable] -= violated.Scale;
        var rows = rates[model.Source.ColumnCount..];
        var largest = rows.Select(rate => rate.Abs()).DefaultIfEmpty().Max();
        return [.. rows.Select(rate => rate.Sign == 0 ? 0 : (-rate / largest).ToDouble())];
    }

    public static ImmutableArray<double> Ray(WholeVector edge, ExactModel model) =>
        [.. Enumerable.Range(0, model.Source.ColumnCount).Select(j => Rational.Quotient(edge[j], edge.Largest))];

    /// <summary>The change in a slack for a unit of each column and logical that is nonbasic.</summary>
    private static Rational[] Rates(Slack slack, ExactModel model, Corner corner)
    {
        var rates = new Rational[model.Source.ColumnCount + model.Source.RowCount];
        foreach (var (k, bound) in corner.Nonbasic.Index().Where(entry => entry.Item.Variable >= 0))
            rates[bound.Variable] += corner.Rate(slack, k) * bound.Scale;
        return rates;
    }
}
