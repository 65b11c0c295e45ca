namespace Lp.Classic.Tests;

/// <summary>Records a method's iterations and the points that it passes.</summary>
internal sealed class Trail : IPivotObserver
{
    public List<PivotEvent> Pivots { get; } = [];

    public List<double[]> Points { get; } = [];

    public bool WantsPoints => true;

    public void Pivoted(in PivotEvent pivot) => Pivots.Add(pivot);

    public void Moved(ReadOnlySpan<double> values) => Points.Add(values.ToArray());
}
