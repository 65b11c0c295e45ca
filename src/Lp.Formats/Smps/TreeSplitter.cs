using System.Runtime.InteropServices;

namespace Lp.Formats.Smps;

/// <summary>
/// Splits a tree at its first branching. The trunk above it is the first stage, and each subtree a block. Subtrees of one shape become
/// scenarios: the first is written into the core, and all keep only the places at which they differ. Others are all written out.
/// </summary>
internal sealed class TreeSplitter(string fileName, SmpsCore core, Periods periods, RandomData data, List<TreeNode> nodes)
{
    private const int NoDatum = -1;

    public Problem Split()
    {
        var children = nodes.Skip(1).ToLookup(node => node.Parent!);
        List<TreeNode> trunk = [nodes[0]];
        var hasBranching = nodes.Count > periods.Count;
        while (hasBranching && children[trunk[^1]].Count() == 1)
            trunk.Add(children[trunk[^1]].Single());

        TreeNode[][] subtrees = [.. children[trunk[^1]].Select(top => top.Stage == periods.Count - 1 ? [top] : DepthFirst(top, children))];
        return Array.TrueForAll(subtrees, subtree => HaveOneShape(subtree, subtrees[0]))
            ? AsScenarios(trunk, subtrees)
            : AsBlocks(trunk, subtrees);
    }

    private static TreeNode[] DepthFirst(TreeNode top, ILookup<TreeNode, TreeNode> children)
    {
        var (order, open) = (new List<TreeNode>(), new Stack<TreeNode>([top]));
        while (open.TryPop(out var node))
        {
            order.Add(node);
            foreach (var child in children[node].Reverse())
                open.Push(child);
        }

        return [.. order];
    }

    // The stages in depth-first order fix the shape.
    private static bool HaveOneShape(TreeNode[] one, TreeNode[] other) =>
        one.Length == other.Length && one.Zip(other).All(pair => pair.First.Stage == pair.Second.Stage);

    /// <summary>The probability of a node once its subtree has been reached.</summary>
    private static double Conditional(TreeNode node, TreeNode top) =>
        node == top ? 1 : top.Probability == 0 ? 0 : node.Probability / top.Probability;

    private NodeModel LayOut(List<TreeNode> some)
    {
        var sizeOfStage = new long[periods.Count];
        foreach (var row in core.Model.Matrix.Rows.Concat(Enumerable.Range(0, core.Model.RowCount)))
            sizeOfStage[periods.StageOfRow(row)]++;
        var size = some.Sum(node => sizeOfStage[node.Stage] + periods.ColumnsOf(node.Stage).Count());

        // One node a period is the core again, which has been read already.
        if (some.Count > periods.Count)
        {
            if (size > TreeLimits.MostWritten)
                throw TooLarge($"{some.Count} nodes have {size} rows, columns and nonzeros", TreeLimits.MostWritten);
            TreeLimits.CheckMemory(fileName, nodes: nodes.Count, written: size);
        }

        return new NodeModel(core.Model, periods, data, some);
    }

    private InputException TooLarge(string size, int limit) =>
        new(fileName, null, $"the scenario tree's {size}, and the limit is {limit}. Use a smaller tree.");

    private Problem AsBlocks(List<TreeNode> trunk, TreeNode[][] subtrees)
    {
        var layout = LayOut([.. trunk, .. subtrees.SelectMany(subtree => subtree)]);
        int[] blockOfNode = [.. trunk.Select(_ => BlockStructure.Master), .. subtrees.SelectMany((subtree, s) => subtree.Select(_ => s))];
        var model = layout.Build(node => node.Probability, withNodeNames: true);
        return new Problem(model, new BlockStructure([.. layout.NodeOfRow.Select(node => blockOfNode[node])]));
    }

    private Problem AsScenarios(List<TreeNode> trunk, TreeNode[][] subtrees)
    {
        var top = subtrees[0][0];
        var layout = LayOut([.. trunk, .. subtrees[0]]);
        var sources = Sources(layout, subtrees).Where(source => Varies(source, subtrees)).ToArray();
        var count = (long)sources.Length * subtrees.Length;

        // A right-hand side is one datum and up to two places.
        if (count > 2 * TreeLimits.MostValues)
            throw TooLarge($"{subtrees.Length} subtrees differ in {count} values", 2 * TreeLimits.MostValues);
        TreeLimits.CheckMemory(fileName, nodes: nodes.Count, values: count);

        var values = new double[count];
        for (var s = 0; s < subtrees.Length; s++)
        {
            for (var k = 0; k < sources.Length; k++)
                values[(s * sources.Length) + k] = ValueOf(sources[k], subtrees[s]);
        }

        var (rows, columns) = layout.StartOf(top);
        var scenarios = new ScenarioSet(
            rows,
            columns,
            [.. sources.Select(source => source.Place)],
            [.. subtrees.Select(subtree => subtree[0].Probability)],
            ImmutableCollectionsMarshal.AsImmutableArray(values))
        {
            Nodes = periods.Count == 2 ? null : new SubtreeNodes(layout.NodeOfRow, layout.NodeOfColumn, NumbersOf(trunk, subtrees)),
        };
        var model = layout.Build(node => node.Stage < top.Stage ? node.Probability : Conditional(node, top), withNodeNames: false);
        return Problem.Stochastic(model, scenarios);
    }

    private ImmutableArray<int> NumbersOf(List<TreeNode> trunk, TreeNode[][] subtrees)
    {
        var count = (long)subtrees.Length * (trunk.Count + subtrees[0].Length);
        if (count > TreeLimits.MostValues)
            throw TooLarge($"{subtrees.Length} subtrees have {count} nodes with their trunks", TreeLimits.MostValues);
        TreeLimits.CheckMemory(fileName, nodes: nodes.Count, values: count);
        return [.. subtrees.SelectMany(subtree => trunk.Concat(subtree)).Select(node => node.Number)];
    }

    // Besides the file's random data, any cost below a subtree's top may vary, since it carries its node's conditional probability.
    private IEnumerable<Source> Sources(NodeModel layout, TreeNode[][] subtrees)
    {
        foreach (var (k, node) in subtrees[0].Index())
        {
            var random = layout.DataOfStage[node.Stage].SelectMany(data.PlacesOf, (datum, place) => (Datum: datum, Place: place)).ToList();
            foreach (var (datum, place) in random)
                yield return new Source(layout.PlaceAt(node, place), k, datum, 0);

            var weight = Conditional(node, subtrees[0][0]);
            if (Array.TrueForAll(subtrees, subtree => Conditional(subtree[k], subtree[0]) == weight))
                continue;
            var costs = periods.ColumnsOf(node.Stage).Where(j => core.Model.Costs[j] != 0)
                .Select(j => new RandomPlace(RandomPlaceKind.Cost, -1, j));
            foreach (var place in costs.Except(random.Select(item => item.Place)))
                yield return new Source(layout.PlaceAt(node, place), k, NoDatum, core.Model.Costs[place.Column]);
        }
    }

    private bool Varies(Source source, TreeNode[][] subtrees)
    {
        var first = ValueOf(source, subtrees[0]);
        return Array.Exists(subtrees, subtree => ValueOf(source, subtree) != first);
    }

    private double ValueOf(Source source, TreeNode[] subtree)
    {
        var (node, kind) = (subtree[source.Node], source.Place.Kind);
        var value = source.Datum == NoDatum ? source.Fixed : data.AtPlace(source.Datum, kind, node.Values[source.Datum]);
        return kind == RandomPlaceKind.Cost ? value * Conditional(node, subtree[0]) : value;
    }

    /// <summary>Where a place's value comes from: a node of the subtree, and its datum or else a fixed number.</summary>
    private readonly record struct Source(RandomPlace Place, int Node, int Datum, double Fixed);
}
