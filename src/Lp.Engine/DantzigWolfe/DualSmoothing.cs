using Lp.Engine.Pricing;

namespace Lp.Engine.DantzigWolfe;

/// <summary>
/// Chooses the prices for the blocks. The master's duals swing widely, so they are drawn towards the centre, the prices with the
/// best bound: <c>p = alpha centre + (1 - alpha) duals</c> (Wentges, 1997). Alpha adjusts itself, and shrinks to zero over a run of
/// mis-pricings, rounds that give the master nothing (Pessoa, Sadykov, Uchoa and Vanderbeck, 2018).
/// </summary>
internal sealed class DualSmoothing
{
    /// <summary>Alpha moves by this much downwards, and by this share of what is left upwards.</summary>
    private const double Adjustment = 0.1;

    /// <summary>Keeps a run of mis-pricings short.</summary>
    private const double LargestAlpha = 0.95;

    private double _alpha = 0.5;
    private int _misPricings;
    private (Prices Centre, Prices Duals)? _blended;

    /// <summary>Whether the last prices were the master's own duals, so that finding no column proves the master optimal.</summary>
    public bool WasExact { get; private set; }

    /// <summary>The prices for the next round.</summary>
    public Prices Blend(Prices duals, Prices? centre)
    {
        var alpha = 1 - ((1 + _misPricings) * (1 - _alpha));
        _blended = centre is null ? null : (centre, duals);
        WasExact = centre is null || alpha < Adjustment / 100;
        return WasExact ? duals : duals.Towards(centre!, alpha);
    }

    /// <summary>Learns from the answer to the last prices: where the bound still rises towards the duals, it smooths less.</summary>
    public void Learn(LagrangianPoint point, bool misPriced)
    {
        if (_misPricings == 0 && _blended is var (centre, duals) && double.IsFinite(point.Value))
        {
            var slope = 0.0;
            for (var i = 0; i < duals.Values.Length; i++)
                slope += point.Subgradient[i] * (duals.Values[i] - centre.Values[i]);
            _alpha = slope > 0 ? Math.Max(0, _alpha - Adjustment) : Math.Min(LargestAlpha, _alpha + (Adjustment * (1 - _alpha)));
        }

        Learn(misPriced);
    }

    /// <summary>Learns from an answer that has no subgradient, which leaves alpha as it is.</summary>
    public void Learn(bool misPriced) => _misPricings = misPriced && !WasExact ? _misPricings + 1 : 0;
}
