namespace Lp.Cli;

/// <summary>The least and greatest size among some numbers, leaving out zeros and infinities.</summary>
internal sealed class Magnitudes(string name)
{
    public string Name => name;

    public double Least { get; private set; } = double.PositiveInfinity;

    public double Greatest { get; private set; }

    public bool IsEmpty => Greatest == 0;

    public Magnitudes Add(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (value != 0 && double.IsFinite(value))
                (Least, Greatest) = (Math.Min(Least, Math.Abs(value)), Math.Max(Greatest, Math.Abs(value)));
        }

        return this;
    }
}
