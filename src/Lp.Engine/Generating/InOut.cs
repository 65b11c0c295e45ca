using Lp.Engine.DantzigWolfe;
using Lp.Engine.Pricing;

namespace Lp.Engine.Generating;

/// <summary>
/// Chooses what the oracle is asked about, by in-out separation: a blend of the master's vector, which is out, and one that the oracle
/// has passed, which is in. What cuts off the blend cuts off the master's vector more deeply, and a blend that passes is the new inner
/// vector. Until one has passed, the last question stands in for it. Separating a point is pricing in the dual, so both use one smoothing.
/// </summary>
/// <param name="guess">Makes the first question, a likely inner vector, from the master's.</param>
internal sealed class InOut(Func<double[], double[]> guess)
{
    /// <summary>A relative violation up to this is rounding. It is far inside the final check's tolerance.</summary>
    public const double Noise = 1e-9;

    private readonly DualSmoothing _smoothing = new();
    private Prices? _anchor;
    private bool _isAnchorInside;

    /// <summary>Whether the last question was the master's own vector, so that an answer without news ends the solve.</summary>
    public bool WasExact { get; private set; }

    public double[] Next(double[] master)
    {
        var asked = _anchor is null ? guess(master) : _smoothing.Blend(new Prices(master, 1), _anchor).Values;
        WasExact = asked.AsSpan().SequenceEqual(master);
        return asked;
    }

    /// <summary>Learns whether the oracle passed the last question, and whether the master gained by it.</summary>
    public void Learn(double[] asked, bool passed, bool gained)
    {
        if (_anchor is not null)
            _smoothing.Learn(misPriced: !gained);
        if (passed || !_isAnchorInside)
            (_anchor, _isAnchorInside) = (new Prices(asked, 1), passed);
    }
}
