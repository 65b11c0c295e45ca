using System.Numerics;

namespace Lp.Engine.DantzigWolfe;

/// <summary>
/// Where only integer columns have costs, and whole ones, every objective is a multiple of their greatest common divisor.
/// </summary>
internal sealed class ObjectiveStep(Model model)
{
    /// <summary>A bound is first lowered by this many steps, and by the share below of itself, for the error in its sums.</summary>
    private const double Doubt = 1e-4, RelativeDoubt = 1e-8;

    /// <summary>The step, or zero if there is none.</summary>
    private readonly double _step = StepOf(model);

    /// <summary>The least objective that a bound leaves possible, without the constant.</summary>
    public double RoundUp(double bound) => _step == 0 || !double.IsFinite(bound)
        ? bound
        : Math.Max(bound, _step * Math.Ceiling(((bound - (RelativeDoubt * Math.Abs(bound))) / _step) - Doubt));

    private static double StepOf(Model model)
    {
        var divisor = BigInteger.Zero;
        foreach (var (j, cost) in model.Costs.Index().Where(cost => cost.Item != 0))
        {
            if (model.ColumnKinds[j] != ColumnKind.Integer || !double.IsInteger(cost))
                return 0;
            divisor = BigInteger.GreatestCommonDivisor(divisor, new BigInteger(cost));
        }

        return (double)divisor;
    }
}
