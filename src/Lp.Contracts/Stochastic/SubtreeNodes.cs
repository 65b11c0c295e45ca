namespace Lp;

/// <summary>
/// Says which node of a multistage tree each second-stage row and column belongs to, when the core holds the root and one subtree
/// and each scenario stands for a subtree of that shape. Only names depend on it.
/// </summary>
/// <param name="NodeOfRow">For each second-stage row, its node within the subtree, counted from 0.</param>
/// <param name="NodeOfColumn">For each second-stage column, its node within the subtree.</param>
/// <param name="Numbers">Scenario by scenario, the number in the whole tree of each node of the subtree.</param>
public sealed record SubtreeNodes(ImmutableArray<int> NodeOfRow, ImmutableArray<int> NodeOfColumn, ImmutableArray<int> Numbers)
{
    internal void CheckFit(int rows, int columns, int scenarios)
    {
        if (NodeOfRow.IsDefault || NodeOfColumn.IsDefault || Numbers.IsDefault
            || NodeOfRow.Length != rows || NodeOfColumn.Length != columns || Numbers.Length % scenarios != 0
            || NodeOfRow.Concat(NodeOfColumn).Any(node => node < 0 || node >= Numbers.Length / scenarios))
        {
            throw new ArgumentException("The subtree needs a node for each second-stage row and column, and each scenario a number for each node.");
        }
    }
}
