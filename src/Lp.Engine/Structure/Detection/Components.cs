using System.Runtime.CompilerServices;

namespace Lp.Engine.Structure;

/// <summary>
/// The connected components of a hypergraph as nets are admitted one by one: a union-find forest. A component weighs the pins of its
/// admitted nets, so a vertex in none of them is loose and weighs nothing. The nets not admitted are the border.
/// </summary>
internal sealed class Components
{
    private const int None = -1;

    /// <summary>A component below this share of the typical one is a crumb, not worth a solver's session.</summary>
    private const double CrumbShare = 0.02;

    private readonly Hypergraph _graph;
    private readonly bool[] _isAdmitted;

    /// <summary>A vertex's parent, or for a root the complement of its component's weight.</summary>
    private readonly int[] _links;

    private int _admitted;
    private long _weight;
    private long _squares;

    public Components(Hypergraph graph)
    {
        (_graph, _isAdmitted, _links) = (graph, new bool[graph.NetCount], new int[graph.VertexCount]);
        for (var vertex = 0; vertex < _links.Length; vertex++)
            _links[vertex] = ~0;
    }

    /// <summary>The score of the components as blocks.</summary>
    public double Score => _weight == 0 ? 0 : BlockShape.Score(
        1 - (_squares / ((double)_weight * _weight)), (double)_weight / _graph.PinCount, 1 - ((double)_admitted / _graph.NetCount));

    /// <summary>No score can exceed this, however many more nets are admitted, since components only grow.</summary>
    public double Ceiling => 1 - (_squares / Math.Max(1, (double)_graph.PinCount * _graph.PinCount));

    public void Admit(int net)
    {
        _isAdmitted[net] = true;
        _admitted++;
        var pins = _graph.PinsOf(net);
        if (pins.IsEmpty)
            return;

        var root = Find(pins[0]);
        long weight = ~_links[root];
        var oldSquares = weight * weight;
        for (var k = 1; k < pins.Length; k++)
        {
            var other = Find(pins[k]);
            if (other == root)
                continue;
            long otherWeight = ~_links[other];
            if (otherWeight > weight)
                (root, other) = (other, root);
            _links[other] = root;
            oldSquares += otherWeight * otherWeight;
            weight += otherWeight;
        }

        weight += pins.Length;
        _links[root] = ~(int)weight;
        _weight += pins.Length;
        _squares += (weight * weight) - oldSquares;
    }

    /// <summary>Admits each border net that meets just one component, and if asked, each that meets none and so starts one.</summary>
    public void AdmitLocalNets(bool mayStartComponents)
    {
        foreach (var net in _graph.ByDegree)
        {
            if (!_isAdmitted[net] && ComponentsMet(net) is var met && (met == 1 || (met == 0 && mayStartComponents)))
                Admit(net);
        }
    }

    /// <summary>The components as blocks, numbered in the order of their first rows.</summary>
    public BlockStructure ToStructure()
    {
        var hosts = Hosts();
        var blockOfRow = new int[_graph.NetsAreRows ? _graph.NetCount : _graph.VertexCount];
        var (numbers, count) = (new int[_links.Length], 0);
        for (var i = 0; i < blockOfRow.Length; i++)
        {
            var vertex = !_graph.NetsAreRows ? i : _isAdmitted[i] && _graph.Degrees[i] > 0 ? _graph.PinsOf(i)[0] : None;
            var host = vertex == None ? None : hosts[Find(vertex)];
            if (host != None && numbers[host] == 0)
                numbers[host] = ++count;
            blockOfRow[i] = host == None ? BlockStructure.Master : numbers[host] - 1;
        }

        return new BlockStructure(System.Runtime.InteropServices.ImmutableCollectionsMarshal.AsImmutableArray(blockOfRow));
    }

    /// <summary>
    /// For each root, the root of the block that takes its component. Crumbs that together make less than half a block join the
    /// lightest block; beside linking columns they go to the master, being first-stage rows with their own slack columns.
    /// </summary>
    private int[] Hosts()
    {
        var typical = (double)_squares / Math.Max(1, _weight);
        var (crumbs, blocks, lightest) = (0L, 0, None);
        for (var vertex = 0; vertex < _links.Length; vertex++)
        {
            var weight = ~_links[vertex];
            if (weight > 0 && weight < CrumbShare * typical)
            {
                crumbs += weight;
            }
            else if (weight > 0)
            {
                blocks++;
                lightest = lightest == None || weight < ~_links[lightest] ? vertex : lightest;
            }
        }

        var leastBlock = blocks >= 2 && crumbs < typical / 2 ? CrumbShare * typical : 0;
        var hostOfCrumbs = _graph.NetsAreRows || _admitted == _graph.NetCount ? lightest : None;
        var hosts = new int[_links.Length];
        for (var vertex = 0; vertex < hosts.Length; vertex++)
            hosts[vertex] = ~_links[vertex] <= 0 ? None : ~_links[vertex] < leastBlock ? hostOfCrumbs : vertex;
        return hosts;
    }

    /// <summary>0, 1, or 2 for any more.</summary>
    private int ComponentsMet(int net)
    {
        var met = None;
        foreach (var vertex in _graph.PinsOf(net))
        {
            var root = Find(vertex);
            if (root == met || _links[root] == ~0)
                continue;
            if (met != None)
                return 2;
            met = root;
        }

        return met == None ? 0 : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(int vertex)
    {
        var (links, root) = (_links, vertex);
        while (links[root] >= 0)
            root = links[root];
        if (root != vertex)
            links[vertex] = root;
        return root;
    }
}
