using Lp.Plugins;

namespace Lp.Examples.Unwritten;

/// <summary>
/// The cheapest spanning arborescence. A column is an arc, and every set of nodes without the root must be entered by arcs that sum to
/// at least 1. A minimum cut from the root to each other node finds the sets that are not.
/// </summary>
public sealed class Arborescence : ISeparator
{
    /// <summary>Less room than this on an arc, or less shortfall in a cut, is rounding.</summary>
    private const double Rounding = 1e-10;

    private static readonly AlgorithmOption<string> Root = AlgorithmOption.Text("root", "The node from which all are reached.", "0");

    /// <inheritdoc/>
    public string Name => "arborescence";

    /// <inheritdoc/>
    public string Description => "Cuts of a spanning arborescence whose columns are named x_FROM_TO, separated by minimum cuts.";

    /// <inheritdoc/>
    public IReadOnlyList<AlgorithmOption> Options => [Root];

    /// <summary>The violated cuts, at most one for each node. Nodes are counted from the root, which is 0.</summary>
    public static IEnumerable<GeneratedRow> ViolatedCuts(int nodes, (int From, int To)[] arcs, SeparationQuery query)
    {
        // No arc is negative, so along a ray no cut shrinks.
        for (var target = 1; target < nodes && !query.IsRay; target++)
        {
            query.Cancellation.ThrowIfCancellationRequested();
            if (FarSide(nodes, arcs, query.Values, target) is not { } far)
                continue;
            var entering = Enumerable.Range(0, arcs.Length).Where(j => !far[arcs[j].From] && far[arcs[j].To]);
            yield return new($"reach_{target}", 1, double.PositiveInfinity, entering.Select(j => (j, 1.0)));
        }
    }

    /// <inheritdoc/>
    public Func<SeparationQuery, IEnumerable<GeneratedRow>> Open(Model model, IReadOnlyDictionary<string, string> options)
    {
        var root = Root.Read(options);
        var nodes = new Dictionary<string, int> { [root] = 0 };
        int Number(string node) => nodes.TryAdd(node, nodes.Count) ? nodes.Count - 1 : nodes[node];
        (int From, int To) Arc(int j) => model.ColumnName(j).Split('_') is [_, var tail, var head] && model.ColumnLower[j] >= 0
            ? (Number(tail), Number(head))
            : throw new InputException($"The column '{model.ColumnName(j)}' is no arc: it must be named x_FROM_TO, and not be negative.");

        var arcs = Enumerable.Range(0, model.ColumnCount).Select(Arc).ToArray();
        return arcs.Any(arc => arc.From == 0)
            ? query => ViolatedCuts(nodes.Count, arcs, query)
            : throw new InputException($"No arc leaves the root '{root}'. Name it with the option 'root'.");
    }

    /// <summary>Sends flow along shortest paths. If less than 1 arrives, the result marks the nodes that no more can reach.</summary>
    private static bool[]? FarSide(int nodes, (int From, int To)[] arcs, ImmutableArray<double> capacities, int target)
    {
        var room = new double[nodes, nodes];
        foreach (var (j, arc) in arcs.Index())
            room[arc.From, arc.To] += capacities[j];

        for (var flow = 0.0; flow < 1 - Rounding;)
        {
            var parent = Search(nodes, room);
            if (parent[target] < 0)
                return Array.ConvertAll(parent, node => node < 0);

            var step = double.PositiveInfinity;
            for (var node = target; node != 0; node = parent[node])
                step = Math.Min(step, room[parent[node], node]);
            for (var node = target; node != 0; node = parent[node])
            {
                room[parent[node], node] -= step;
                room[node, parent[node]] += step;
            }

            flow += step;
        }

        return null;
    }

    /// <summary>Each node's parent in a breadth-first search from the root, or -1 if it is not reached.</summary>
    private static int[] Search(int nodes, double[,] room)
    {
        int[] parent = [0, .. Enumerable.Repeat(-1, nodes - 1)];
        var open = new Queue<int>([0]);
        while (open.TryDequeue(out var node))
        {
            for (var next = 0; next < nodes; next++)
            {
                if (parent[next] < 0 && room[node, next] > Rounding)
                {
                    parent[next] = node;
                    open.Enqueue(next);
                }
            }
        }

        return parent;
    }
}
