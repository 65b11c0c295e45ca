namespace Lp.Formats.Smps;

/// <summary>A node of the scenario tree, which has its own copy of one stage's rows and columns.</summary>
/// <param name="number">Its number in the names of the deterministic equivalent: nodes are counted from 0 as they are made.</param>
/// <param name="parent">Null for the root.</param>
/// <param name="values">The value of every random datum. Those of the node's own stage count.</param>
internal sealed class TreeNode(int number, TreeNode? parent, double[] values)
{
    public int Number => number;

    public TreeNode? Parent => parent;

    public int Stage { get; } = parent is null ? 0 : parent.Stage + 1;

    public double[] Values => values;

    /// <summary>The probability of reaching the node, which weights its costs.</summary>
    public double Probability { get; set; }

    /// <summary>The node itself or its ancestor at a stage.</summary>
    public TreeNode At(int stage)
    {
        var node = this;
        while (node.Stage > stage)
            node = node.Parent!;
        return node;
    }
}
