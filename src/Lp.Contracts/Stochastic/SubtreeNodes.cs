namespace Lp;

/// <summary>
/// Says which node of a multistage tree each row and column belongs to, when the core holds the tree's trunk and one subtree, and
/// each scenario stands for a subtree of that shape. Only names depend on it.
/// </summary>
/// <param name="NodeOfRow">For each row of the core, its node among the core's, counted from 0.</param>
/// <param name="NodeOfColumn">For each column of the core, its node among the core's.</param>
/// <param name="Numbers">Scenario by scenario, the number that each of the core's nodes has in the whole tree.</param>
internal sealed record SubtreeNodes(ImmutableArray<int> NodeOfRow, ImmutableArray<int> NodeOfColumn, ImmutableArray<int> Numbers)
{
    internal void CheckFit(Model core, int scenarios)
    {
        if (NodeOfRow.IsDefault || NodeOfColumn.IsDefault || Numbers.IsDefault
            || NodeOfRow.Length != core.RowCount || NodeOfColumn.Length != core.ColumnCount || Numbers.Length % scenarios != 0
            || NodeOfRow.Concat(NodeOfColumn).Any(node => node < 0 || node >= Numbers.Length / scenarios))
        {
            throw new ArgumentException("Each row and column of the core needs a node, and each scenario a number for each node.");
        }
    }
}
