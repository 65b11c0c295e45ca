namespace Lp.CuttingPlanes.Tests;

/// <summary>Keeps an algorithm's events.</summary>
internal sealed class SearchLog : IPivotObserver
{
    public long Pivots { get; private set; }

    public List<CutEvent> Cuts { get; } = [];

    public List<NodeEvent> Nodes { get; } = [];

    /// <summary>By how much a point misses a cut, relative to the cut's terms.</summary>
    public static double Excess(CutEvent cut, IReadOnlyList<double> point)
    {
        double[] terms = [.. cut.Columns.ToArray().Zip(cut.Coefficients.ToArray(), (j, coefficient) => coefficient * point[j])];
        return (terms.Sum() - cut.Upper) / Math.Max(1, terms.Max(Math.Abs));
    }

    public void Pivoted(in PivotEvent pivot) => Pivots++;

    public void CutAdded(in CutEvent cut) =>
        Cuts.Add(cut with { Columns = cut.Columns.ToArray(), Coefficients = cut.Coefficients.ToArray() });

    public void NodeEnded(in NodeEvent node) => Nodes.Add(node);
}
