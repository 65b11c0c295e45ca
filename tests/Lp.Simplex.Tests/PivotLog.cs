namespace Lp.Simplex.Tests;

internal sealed class PivotLog : IPivotObserver
{
    public List<PivotEvent> Pivots { get; } = [];

    public Action? OnPivot { get; init; }

    public void Pivoted(in PivotEvent pivot)
    {
        Pivots.Add(pivot);
        OnPivot?.Invoke();
    }
}
