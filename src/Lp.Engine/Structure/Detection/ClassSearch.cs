namespace Lp.Engine.Structure;

/// <summary>
/// Looks for a border made of whole classes of nets: each class alone, then pairs, then triples, each with a degree threshold on the
/// rest. A set is skipped if its size alone rules out a better score.
/// </summary>
internal sealed class ClassSearch
{
    private const int LargestSet = 3;

    /// <summary>A search reads about this many pins, but makes a number of passes within the two limits.</summary>
    private const int PinsToRead = 4_000_000, FewestPasses = 6, MostPasses = 64;

    private readonly Hypergraph _graph;
    private readonly int[] _classes;
    private readonly SearchBudget _budget;
    private readonly int[] _nets = new int[NetClasses.Limit];
    private readonly int[] _pins = new int[NetClasses.Limit];
    private int _passesLeft;
    private double _toBeat;
    private Sweep? _best;

    private ClassSearch(Hypergraph graph, int[] classes, double toBeat, SearchBudget budget)
    {
        (_graph, _classes, _toBeat, _budget) = (graph, classes, toBeat, budget);
        _passesLeft = Math.Clamp(PinsToRead / Math.Max(1, graph.PinCount), FewestPasses, MostPasses);
        for (var net = 0; net < classes.Length; net++)
        {
            _nets[classes[net]]++;
            _pins[classes[net]] += graph.Degrees[net];
        }
    }

    /// <summary>The best sweep found, if it beats a score.</summary>
    public static Sweep? Run(Hypergraph graph, int[] classes, double toBeat, SearchBudget budget)
    {
        var search = new ClassSearch(graph, classes, toBeat, budget);
        for (var size = 1; size <= LargestSet; size++)
            search.Extend(set: 0, nets: 0, pins: 0, first: 0, size);
        return search._best;
    }

    private void Extend(long set, int nets, int pins, int first, int missing)
    {
        if (BlockShape.Score(1, 1 - ((double)pins / _graph.PinCount), (double)nets / _graph.NetCount) <= _toBeat)
            return;
        if (missing == 0)
        {
            Try(set, nets);
            return;
        }

        for (var next = first; next < NetClasses.Limit && _passesLeft > 0; next++)
        {
            // Nets of one vertex link nothing.
            if (_pins[next] > _nets[next])
                Extend(set | (1L << next), nets + _nets[next], pins + _pins[next], next + 1, missing - 1);
        }
    }

    private void Try(long set, int nets)
    {
        _passesLeft--;
        if (!_budget.TrySpend(1))
            return;

        var (order, count) = (new int[_graph.NetCount - nets], 0);
        foreach (var net in _graph.ByDegree)
        {
            if (((set >> _classes[net]) & 1) == 0)
                order[count++] = net;
        }

        var sweep = new Sweep(_graph, order, _graph.Degrees, _toBeat);
        if (sweep.Score > _toBeat)
            (_best, _toBeat) = (sweep, sweep.Score);
    }
}
