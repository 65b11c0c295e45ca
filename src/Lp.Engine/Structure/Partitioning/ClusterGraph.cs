namespace Lp.Engine.Structure;

/// <summary>
/// One level of a multilevel clustering: an undirected graph with weighted edges, whose nodes stand for sets of rows and columns.
/// Moves raise the modularity, <c>sum over clusters of (inner weight - resolution * volume^2 / total volume)</c>, as in the
/// Louvain method of Blondel, Guillaume, Lambiotte and Lefebvre.
/// </summary>
internal sealed class ClusterGraph(int[] starts, int[] neighbours, int[] weights, long[] volumes)
{
    /// <summary>Coarsening can be hasty, since the refinement mends its mistakes and visits few nodes after its first pass.</summary>
    private const int CoarseningPasses = 2, RefiningPasses = 4;

    public int NodeCount => volumes.Length;

    public bool HasEdges => starts[NodeCount] > 0;

    /// <summary>A node for each row, then one for each column, and an edge for each nonzero.</summary>
    public static ClusterGraph Bipartite(Hypergraph rows, Hypergraph columns)
    {
        var count = rows.NetCount + columns.NetCount;
        var (starts, neighbours, volumes, next) = (new int[count + 1], new int[2 * rows.PinCount], new long[count], 0);
        for (var node = 0; node < count; starts[++node] = next)
        {
            var isRow = node < rows.NetCount;
            foreach (var pin in isRow ? rows.PinsOf(node) : columns.PinsOf(node - rows.NetCount))
                neighbours[next++] = isRow ? rows.NetCount + pin : pin;
            volumes[node] = next - starts[node];
        }

        var weights = new int[next];
        Array.Fill(weights, 1);
        return new ClusterGraph(starts, neighbours, weights, volumes);
    }

    /// <summary>Clusters the nodes, starting with each on its own.</summary>
    public int[] Cluster(double resolution)
    {
        var labels = new int[NodeCount];
        for (var node = 0; node < labels.Length; node++)
            labels[node] = node;
        Improve(labels, resolution, CoarseningPasses);
        return labels;
    }

    /// <summary>Moves nodes to the neighbouring cluster that gains most, and numbers the clusters from 0 without gaps.</summary>
    public void Improve(int[] labels, double resolution, int passes = RefiningPasses)
    {
        var (clusterVolumes, total) = (new long[NodeCount], 0L);
        for (var node = 0; node < NodeCount; node++)
        {
            clusterVolumes[labels[node]] += volumes[node];
            total += volumes[node];
        }

        var (ties, isSettled) = (new Ties(NodeCount), new bool[NodeCount]);
        for (var pass = 0; pass < passes; pass++)
        {
            for (var node = 0; node < NodeCount; node++)
            {
                if (isSettled[node])
                    continue;
                isSettled[node] = true;
                for (var k = starts[node]; k < starts[node + 1]; k++)
                    ties.Add(labels[neighbours[k]], weights[k]);

                var old = labels[node];
                clusterVolumes[old] -= volumes[node];
                var best = labels[node] = ties.TakeBest(old, clusterVolumes, resolution * volumes[node] / Math.Max(1, total));
                clusterVolumes[best] += volumes[node];
                for (var k = starts[node]; best != old && k < starts[node + 1]; k++)
                    isSettled[neighbours[k]] &= labels[neighbours[k]] == best;
            }
        }

        var (numbers, count) = (new int[NodeCount], 0);
        for (var node = 0; node < NodeCount; node++)
        {
            if (numbers[labels[node]] == 0)
                numbers[labels[node]] = ++count;
            labels[node] = numbers[labels[node]] - 1;
        }
    }

    /// <summary>The graph with one node for each cluster.</summary>
    public ClusterGraph Contract(int[] labels)
    {
        var order = Ranking.Order(labels);
        var count = order.Length == 0 ? 0 : labels[order[^1]] + 1;
        var (newStarts, newVolumes, ties) = (new int[count + 1], new long[count], new Ties(count));
        var newNeighbours = GC.AllocateUninitializedArray<int>(starts[NodeCount]);
        var newWeights = GC.AllocateUninitializedArray<int>(starts[NodeCount]);
        for (var (cluster, at) = (0, 0); cluster < count; cluster++)
        {
            for (; at < order.Length && labels[order[at]] == cluster; at++)
            {
                newVolumes[cluster] += volumes[order[at]];
                for (var k = starts[order[at]]; k < starts[order[at] + 1]; k++)
                {
                    if (labels[neighbours[k]] != cluster)
                        ties.Add(labels[neighbours[k]], weights[k]);
                }
            }

            var start = newStarts[cluster];
            newStarts[cluster + 1] = start + ties.TakeAll(newNeighbours.AsSpan(start), newWeights.AsSpan(start));
        }

        return new ClusterGraph(newStarts, newNeighbours, newWeights, newVolumes);
    }

    /// <summary>The weight of the edges from one node or cluster to each cluster that it meets. Taking them empties it.</summary>
    private sealed class Ties(int clusterCount)
    {
        private readonly int[] _weights = new int[clusterCount];
        private readonly int[] _met = new int[clusterCount];
        private int _count;

        public void Add(int cluster, int weight)
        {
            if (_weights[cluster] == 0)
                _met[_count++] = cluster;
            _weights[cluster] += weight;
        }

        public int TakeBest(int own, long[] clusterVolumes, double priceOfVolume)
        {
            var (best, bestGain) = (own, _weights[own] - (priceOfVolume * clusterVolumes[own]));
            for (var k = 0; k < _count; k++)
            {
                var gain = _weights[_met[k]] - (priceOfVolume * clusterVolumes[_met[k]]);
                if (gain > bestGain)
                    (best, bestGain) = (_met[k], gain);
                _weights[_met[k]] = 0;
            }

            _count = 0;
            return best;
        }

        public int TakeAll(Span<int> clusters, Span<int> weights)
        {
            var count = _count;
            for (var k = 0; k < count; k++)
            {
                (clusters[k], weights[k]) = (_met[k], _weights[_met[k]]);
                _weights[_met[k]] = 0;
            }

            _count = 0;
            return count;
        }
    }
}
