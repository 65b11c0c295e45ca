namespace Lp.Engine.Benders;

/// <summary>
/// A box around the best point, within which the master chooses the next (Linderoth and Wright, 2003). It grows after a step to its
/// side that gained much of what the master predicted, and shrinks after steps that lost. No bound or proof rests on it.
/// </summary>
internal sealed class TrustRegion(Model first)
{
    /// <summary>The first radius, as a share of the first point's largest value or, if that is zero, of the master's first step.</summary>
    private static readonly double FirstShare = Knob.Of("R0", 0.1);

    private double _objective;
    private int _losses;

    /// <summary>The best feasible point, or null before there is one.</summary>
    public double[]? Centre { get; private set; }

    /// <summary>The most that a step may change a column by, or zero before anything has given a scale.</summary>
    public double Radius { get; set; }

    public bool IsSet => Centre is not null && Radius > 0;

    public double[] Lower => [.. Centre!.Select((value, j) => Math.Max(first.ColumnLower[j], value - Radius))];

    public double[] Upper => [.. Centre!.Select((value, j) => Math.Min(first.ColumnUpper[j], value + Radius))];

    /// <summary>The largest change of a column between the centre and a point.</summary>
    public double Distance(double[] point) => point.Select((value, j) => Math.Abs(value - Centre![j])).DefaultIfEmpty().Max();

    /// <summary>Takes the scale from a step of the whole master, if there is a centre but no radius yet.</summary>
    public void Measure(double[] point)
    {
        if (Centre is not null && Radius == 0)
            Radius = FirstShare * Distance(point);
    }

    /// <summary>Learns from a feasible point's objective, and from the value that the master predicted for it.</summary>
    public void Update(double[] point, double objective, double? predicted)
    {
        if (Centre is null && Radius == 0)
            Radius = FirstShare * point.Select(Math.Abs).DefaultIfEmpty().Max();
        if (IsSet && predicted < _objective)
            Resize((_objective - objective) / (_objective - predicted.Value), Distance(point));
        if (Centre is null || objective < _objective)
            (Centre, _objective, _losses) = (point, objective, 0);
    }

    private void Resize(double gainedShare, double step)
    {
        if (gainedShare >= Knob.Of("GROW", 0.5) && step >= 0.99 * Radius)
            Radius *= 2;
        if (gainedShare >= 0)
            return;
        if (++_losses >= Knob.Of("LOSS", 3) && gainedShare < -Knob.Of("L1", 1) || gainedShare < -Knob.Of("L3", 3))
            (Radius, _losses) = (Math.Min(Radius, step > 0 ? step : Radius) / Math.Clamp(-gainedShare, Knob.Of("SH", 1), 4), 0);
    }
}
