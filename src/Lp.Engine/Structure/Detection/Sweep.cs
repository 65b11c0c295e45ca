namespace Lp.Engine.Structure;

/// <summary>The best place to stop admitting nets in a given order. One pass scores every threshold, the empty border included.</summary>
internal sealed class Sweep
{
    private readonly Hypergraph _graph;
    private readonly int[] _order;
    private readonly int _admitted;

    /// <summary>Tries a threshold after each rank.</summary>
    /// <param name="graph">The hypergraph.</param>
    /// <param name="order">The nets that may be admitted, by rising rank.</param>
    /// <param name="ranks">The rank of each net. Nets of one rank stay together, so the model's order plays no part.</param>
    /// <param name="toBeat">The pass ends as soon as it cannot beat this score.</param>
    public Sweep(Hypergraph graph, int[] order, int[] ranks, double toBeat = 0)
    {
        (_graph, _order) = (graph, order);
        var components = new Components(graph);
        for (var k = 0; k < order.Length; k++)
        {
            components.Admit(order[k]);
            if (k + 1 < order.Length && ranks[order[k + 1]] == ranks[order[k]])
                continue;
            if (components.Score is var score && score > Score)
                (Score, Threshold, _admitted) = (score, ranks[order[k]], k + 1);
            if (components.Ceiling <= Math.Max(Score, toBeat))
                break;
        }
    }

    /// <summary>The best score, or 0 if no threshold leaves two components.</summary>
    public double Score { get; }

    /// <summary>The highest rank admitted at the best score.</summary>
    public int Threshold { get; }

    /// <summary>The blocks at the best threshold. Border nets that turn out to link nothing go back into their block.</summary>
    public BlockStructure ToStructure()
    {
        var components = new Components(_graph);
        for (var k = 0; k < _admitted; k++)
            components.Admit(_order[k]);
        components.AdmitLocalNets(mayStartComponents: false);
        return components.ToStructure();
    }
}
