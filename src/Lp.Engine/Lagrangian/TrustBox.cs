using Lp.Engine.Pricing;

namespace Lp.Engine.Lagrangian;

/// <summary>
/// The box in which the cutting-plane model is trusted (the box-step method of Marsten, Hogan and Blankenship, 1975). A step that
/// gains a share of what the model promised is serious, and moves the centre. Any other is a null step, which only adds cuts.
/// Each multiplier has a radius of its own, in units of its row's price scale.
/// </summary>
internal sealed class TrustBox
{
    private const double FirstRadius = 0.1, FirstRadiusNear = 0.02;

    /// <summary>The share of the promised gain that makes a step serious.</summary>
    private const double SeriousShare = 1e-4;

    /// <summary>A narrower box would be lost in the simplex's tolerances.</summary>
    private const double LeastRadius = 1e-5;

    private const double Growth = 2, Shrinkage = 0.7;

    /// <summary>The most times that the box shrinks around one centre. On a degenerate model, a small box makes the centre crawl.</summary>
    private const int MostShrinks = 3;

    /// <summary>A promise below this share of the gap is not worth a step.</summary>
    private const double Negligible = 0.5;

    private readonly double[] _scales;
    private readonly double _gap;
    private double _value;
    private int _shrinks;

    /// <param name="centre">The first centre.</param>
    /// <param name="value">The Lagrangian there, which need not be finite.</param>
    /// <param name="scales">The natural size of each multiplier.</param>
    /// <param name="startsNear">Whether the first centre is an informed guess.</param>
    /// <param name="gap">The relative gap that the solve is to reach.</param>
    public TrustBox(double[] centre, double value, double[] scales, bool startsNear, double gap)
    {
        (Centre, _value, _scales, _gap) = (centre, value, scales, gap);
        Radii = Array.ConvertAll(scales, scale => scale * (startsNear ? FirstRadiusNear : FirstRadius));
    }

    public double[] Centre { get; private set; }

    public double[] Radii { get; }

    /// <summary>How far from zero the box reaches, in price scales.</summary>
    public double Reach => Radii.Select((radius, i) => (Math.Abs(Centre[i]) + radius) / _scales[i]).DefaultIfEmpty().Max();

    /// <summary>Judges a step and adapts the radii. Returns whether the step was serious.</summary>
    /// <param name="point">The Lagrangian at the master's multipliers.</param>
    /// <param name="promise">The model's value there.</param>
    /// <param name="shortfalls">Positive where the box held a multiplier down, and negative where it held one up.</param>
    /// <param name="isExact">Whether the point gave no cut, so that the model is exact there.</param>
    public bool Step(LagrangianPoint point, double promise, double[] shortfalls, bool isExact)
    {
        var (gain, promised) = (point.Value - _value, promise - _value);
        var isSerious = double.IsFinite(point.Value) && gain > 0 && gain >= SeriousShare * promised;

        // With nothing left to gain inside the box, only a wider one can lead on, or free the master's point of its shortfalls.
        var isSpent = isExact || promised <= Negligible * _gap * Math.Max(1, Math.Abs(promise));
        var isMisled = !isSpent && double.IsFinite(point.Value) && gain < -promised && _shrinks < MostShrinks;
        _shrinks += isMisled ? 1 : 0;
        for (var i = 0; i < Radii.Length; i++)
        {
            if (isSpent ? shortfalls[i] != 0 : isSerious && shortfalls[i] * point.Subgradient[i] > 0)
                Radii[i] *= Growth;
            else if (isMisled)
                Radii[i] = Math.Max(Shrinkage * Radii[i], LeastRadius * _scales[i]);
        }

        if (isSerious)
            (Centre, _value, _shrinks) = (point.Prices.Values, point.Value, 0);
        return isSerious;
    }

    /// <summary>Widens the box until some multipliers lie well inside it.</summary>
    public void Include(double[] multipliers)
    {
        for (var i = 0; i < Radii.Length; i++)
            Radii[i] = Math.Max(Radii[i], Growth * Math.Abs(multipliers[i] - Centre[i]));
    }
}
