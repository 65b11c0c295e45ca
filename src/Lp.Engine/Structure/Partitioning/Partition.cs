namespace Lp.Engine.Structure;

/// <summary>
/// Multilevel partitioning of the graph of rows and columns, for a number of parts that is not known. The graph is coarsened by
/// clustering, the coarsest clusters are refined on the way back, and then merged further at ever lower resolution. That gives a
/// ladder of partitions from fine to coarse, and the score picks the rung.
/// </summary>
internal sealed class Partition
{
    /// <summary>Coarsening ends with a level that keeps more than this share of the nodes.</summary>
    private const double Stalled = 0.95;

    private const double LowestResolution = 1e-3;

    /// <summary>For each rung, the part of each row and then of each column.</summary>
    private readonly List<int[]> _rungs = [];

    /// <summary>The rung of the highest modularity.</summary>
    private readonly int[] _refined;

    public Partition(Hypergraph rows, Hypergraph columns)
    {
        var finest = ClusterGraph.Bipartite(rows, columns);
        _refined = CoarsenAndRefine(finest);
        _rungs.Add(_refined);

        var graph = finest.Contract(_refined);
        for (var resolution = 0.5; resolution > LowestResolution && graph.HasEdges; resolution /= 2)
        {
            var merged = graph.Cluster(resolution);
            graph = graph.Contract(merged);
            if (graph.NodeCount < merged.Length)
                _rungs.Add(Compose(_rungs[^1], merged));
        }
    }

    /// <summary>The best border of nets that the partitions cut.</summary>
    /// <param name="graph">Rows as nets for linking rows, or columns as nets for linking columns.</param>
    /// <param name="transpose">The other of the two.</param>
    public Sweep Cut(Hypergraph graph, Hypergraph transpose)
    {
        var (offset, ranks) = (graph.NetsAreRows ? graph.NetCount : 0, new int[graph.NetCount]);
        var refinedRung = _rungs.IndexOf(_refined);
        for (var net = 0; net < ranks.Length; net++)
            ranks[net] = RankOf(graph.PinsOf(net), offset, refinedRung);

        var rough = new Sweep(graph, Ranking.Order(ranks), ranks);
        if (rough.Threshold == _rungs.Count)
            return rough;

        var isCut = CutRefinement.Run(graph, transpose, _rungs[rough.Threshold].AsSpan(offset, graph.VertexCount).ToArray());
        var refined = new Sweep(graph, Ranking.Order(isCut), isCut);
        return refined.Score > rough.Score ? refined : rough;
    }

    /// <summary>A border of both kinds: each cut nonzero is charged to its row or its column, whichever has more of them.</summary>
    public BlockStructure CutBoth(Hypergraph rows, Hypergraph columns)
    {
        var cuts = new int[rows.NetCount + columns.NetCount];
        for (var i = 0; i < rows.NetCount; i++)
        {
            foreach (var j in rows.PinsOf(i))
            {
                var cut = _refined[i] != _refined[rows.NetCount + j] ? 1 : 0;
                cuts[i] += cut;
                cuts[rows.NetCount + j] += cut;
            }
        }

        var (blockOfRow, numbers, count) = (new int[rows.NetCount], new int[cuts.Length], 0);
        for (var i = 0; i < rows.NetCount; i++)
        {
            var isLinking = false;
            foreach (var j in rows.PinsOf(i))
                isLinking |= _refined[i] != _refined[rows.NetCount + j] && cuts[i] >= cuts[rows.NetCount + j];
            if (!isLinking && numbers[_refined[i]] == 0)
                numbers[_refined[i]] = ++count;
            blockOfRow[i] = isLinking ? BlockStructure.Master : numbers[_refined[i]] - 1;
        }

        return new BlockStructure([.. blockOfRow]);
    }

    /// <summary>The first rung from which on a net is whole. The rungs above the refined one only merge its parts.</summary>
    private int RankOf(ReadOnlySpan<int> pins, int offset, int refinedRung)
    {
        var rank = refinedRung;
        while (rank < _rungs.Count && CutRefinement.IsCut(pins, _rungs[rank].AsSpan(offset)))
            rank++;
        while (rank > 0 && rank <= refinedRung && !CutRefinement.IsCut(pins, _rungs[rank - 1].AsSpan(offset)))
            rank--;
        return rank;
    }

    /// <summary>Clusters a level, with the help of the coarser ones. The levels on the way down become the first rungs.</summary>
    private int[] CoarsenAndRefine(ClusterGraph graph)
    {
        var labels = graph.Cluster(resolution: 1);
        var coarse = graph.Contract(labels);
        if (coarse.NodeCount >= Stalled * graph.NodeCount)
            return labels;

        _rungs.Add(_rungs.Count == 0 ? labels : Compose(_rungs[^1], labels));
        var projected = Compose(labels, CoarsenAndRefine(coarse));
        graph.Improve(projected, resolution: 1);
        return projected;
    }

    private static int[] Compose(int[] first, int[] second)
    {
        var composed = new int[first.Length];
        for (var node = 0; node < first.Length; node++)
            composed[node] = second[first[node]];
        return composed;
    }
}
