using Lp.Engine.Pricing;

namespace Lp.Engine.DantzigWolfe;

/// <summary>
/// A box around the best prices, which holds the master's duals while it has too few columns to hold them itself (the box-step
/// method of Marsten, Hogan and Blankenship, 1975). Without it the first rounds price far from the optimum, where the blocks
/// need many pivots to return useless columns. The box never shrinks, so that the master soon has no need of it.
/// </summary>
/// <param name="scales">The natural size of each row's price, which is the unit of its radius.</param>
/// <param name="startsNear">Whether the first prices are an informed guess.</param>
internal sealed class PriceBox(double[] scales, bool startsNear)
{
    private const double FirstRadius = 0.1, FirstRadiusNear = 0.02;

    /// <summary>Prices this many times their natural size suggest that the model is infeasible, which only phase 1 can prove.</summary>
    private const double WidestRadius = 1e3;

    /// <summary>The box is only a start: after this many rounds the plain method takes over.</summary>
    private const int MostRounds = 50;

    /// <summary>Radii double as the prices travel, so they reach about this share of them. A much narrower box crawls.</summary>
    private const double ResumedShare = 0.3;

    private readonly double[] _radii = Array.ConvertAll(scales, _ => startsNear ? FirstRadiusNear : FirstRadius);
    private double[] _centre = new double[scales.Length];
    private int _rounds;

    /// <summary>Whether the box has had its chance to lead the master to a feasible point.</summary>
    public bool IsSpent => _rounds >= MostRounds || Array.Exists(_radii, radius => radius > WidestRadius);

    /// <summary>For each row, the costs of the two artificial columns that confine its dual: the upper side, and minus the lower.</summary>
    public double[] ArtificialCosts() =>
        [.. _centre.SelectMany((price, i) => new[] { (_radii[i] * scales[i]) + price, (_radii[i] * scales[i]) - price })];

    /// <summary>Widens a new box for prices that an earlier one has led to.</summary>
    public void WidenFor(double[] prices)
    {
        for (var i = 0; i < _radii.Length; i++)
            _radii[i] = Math.Max(_radii[i], ResumedShare * Math.Abs(prices[i]) / scales[i]);
    }

    /// <summary>Follows a better bound, and doubles the radius of each price that it held back from where the bound still rises.</summary>
    /// <param name="point">The blocks' answer to the round's prices.</param>
    /// <param name="isBest">Whether the point has the best bound so far, and so becomes the centre.</param>
    /// <param name="shortfalls">What the master left of each row to artificial columns: positive where it wanted a higher price.</param>
    public void Follow(LagrangianPoint point, bool isBest, double[] shortfalls)
    {
        _rounds++;
        if (!isBest)
            return;

        _centre = point.Prices.Values;
        for (var i = 0; i < _radii.Length; i++)
        {
            if (shortfalls[i] * point.Subgradient[i] > 0)
                _radii[i] *= 2;
        }
    }
}
