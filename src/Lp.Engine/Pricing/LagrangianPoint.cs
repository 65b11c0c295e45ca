using Lp.Engine.Verification;
using Lp.Workers;

namespace Lp.Engine.Pricing;

/// <summary>
/// The Lagrangian at some prices p: <c>L(p) = min w c'x + p'(s - Ax)</c>, where x ranges over the blocks and the bounds of the
/// master's own columns, and s over the bounds of the linking rows. With cost weight w = 1 it is a lower bound on the optimum.
/// With w = 0 a positive value proves that no point is feasible.
/// </summary>
internal sealed class LagrangianPoint
{
    /// <summary>A rate towards an infinite bound counts as zero below this, which leaves room for the final check's rounding.</summary>
    private const double DualTolerance = SolutionCheck.Tolerance / 2;

    /// <summary>A shortfall proves infeasibility when it is above this, for prices whose largest is 1: a simplex's tolerance.</summary>
    private const double LeastShortfall = 1e-7;

    /// <summary>The shortfall must also be this share of the master's violation, which rounding in large sums is not.</summary>
    private const double LeastShare = 0.01;

    /// <param name="master">The linking rows and the master's own columns.</param>
    /// <param name="prices">Prices with the right sign for each row.</param>
    /// <param name="proposals">Each block's answer to them.</param>
    public LagrangianPoint(Model master, Prices prices, Proposal[] proposals)
    {
        (Prices, Proposals) = (prices, proposals);
        Activities = OwnActivities(master, prices);
        var own = Residuals.OfMultipliers(master, prices.CostWeight, prices.Values);
        Value = own.Violation <= DualTolerance ? own.Value : double.NegativeInfinity;

        foreach (var proposal in proposals)
        {
            if (proposal is { Status: SolveStatus.Optimal, Vertex: { } vertex })
            {
                Value += proposal.Bound ?? ((prices.CostWeight * vertex.Cost) - vertex.Linking.Dot(prices.Values));
                vertex.Linking.AddTo(Activities, 1);
            }
            else
            {
                Value = double.NegativeInfinity;
                InfeasibleBlock ??= proposal.Status == SolveStatus.Infeasible ? proposal : null;
            }
        }

        double Side(int i) => Minimiser(prices.Values[i], master.RowLower[i], master.RowUpper[i]);
        Subgradient = [.. Activities.Select((activity, i) => Side(i) - activity)];
    }

    public Prices Prices { get; }

    /// <summary>Each block's answer, by block number.</summary>
    public Proposal[] Proposals { get; }

    /// <summary>L(p), or negative infinity when the prices prove nothing.</summary>
    public double Value { get; }

    /// <summary><c>Ax</c> at the minimum, when <see cref="Value"/> is finite.</summary>
    public double[] Activities { get; }

    /// <summary><c>s - Ax</c> at the minimum, when <see cref="Value"/> is finite.</summary>
    public double[] Subgradient { get; }

    /// <summary>The answer of a block that has no feasible point at all, if there is one.</summary>
    public Proposal? InfeasibleBlock { get; }

    /// <summary>Whether a block is infeasible, or the prices have no cost weight and a value that is clearly positive.</summary>
    /// <param name="violation">The weighted violation that the master found when it chose such prices.</param>
    public bool ProvesInfeasibility(double violation) =>
        InfeasibleBlock is not null
        || (Prices.CostWeight == 0
            && Value > LeastShare * violation
            && Value > LeastShortfall * Prices.Values.Select(Math.Abs).DefaultIfEmpty().Max());

    private static double[] OwnActivities(Model master, Prices prices)
    {
        var values = new double[master.ColumnCount];
        for (var j = 0; j < values.Length; j++)
        {
            var reducedCost = (prices.CostWeight * master.Costs[j]) - master.Matrix.Dot(j, prices.Values);
            values[j] = Minimiser(reducedCost, master.ColumnLower[j], master.ColumnUpper[j]);
        }

        return master.Matrix.Multiply(values);
    }

    /// <summary>Where <c>rate * v</c> is least. Towards an infinite bound the rate is noise, and any value will do.</summary>
    private static double Minimiser(double rate, double lower, double upper)
    {
        var (best, other) = rate > 0 ? (lower, upper) : (upper, lower);
        return double.IsFinite(best) ? best : double.IsFinite(other) ? other : 0;
    }
}
