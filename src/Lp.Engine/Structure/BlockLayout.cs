namespace Lp.Engine.Structure;

/// <summary>The rows and columns of one block, or of the master, by their numbers in the model.</summary>
internal sealed record Part(int[] Rows, int[] Columns);

/// <summary>
/// Sorts a model's rows and columns into blocks, master and linking columns. A block without columns of its own has
/// nothing to solve, so its rows go to the master.
/// </summary>
internal sealed class BlockLayout
{
    private const int Linking = -2;

    public BlockLayout(Model model, BlockStructure structure)
    {
        var blockOfColumn = new int[model.ColumnCount];
        for (var j = 0; j < blockOfColumn.Length; j++)
            blockOfColumn[j] = BlockOfColumn(model.Matrix, j, structure.BlockOfRow);

        var columns = Enumerable.Range(0, model.ColumnCount).ToLookup(j => blockOfColumn[j]);
        var rows = Enumerable.Range(0, model.RowCount)
            .ToLookup(i => columns.Contains(structure.BlockOfRow[i]) ? structure.BlockOfRow[i] : BlockStructure.Master);
        Part PartOf(int block) => new([.. rows[block]], [.. columns[block]]);

        Blocks = [.. Enumerable.Range(0, structure.BlockCount).Where(columns.Contains).Select(PartOf)];
        Master = PartOf(BlockStructure.Master);
        LinkingColumns = [.. columns[Linking]];
    }

    public IReadOnlyList<Part> Blocks { get; }

    /// <summary>The linking rows, and the columns that meet no block.</summary>
    public Part Master { get; }

    /// <summary>The columns that meet several blocks.</summary>
    public IReadOnlyList<int> LinkingColumns { get; }

    private static int BlockOfColumn(SparseMatrix matrix, int column, ImmutableArray<int> blockOfRow)
    {
        var rows = matrix.RowsOf(column);
        var values = matrix.ValuesOf(column);
        var owner = BlockStructure.Master;
        for (var k = 0; k < rows.Length; k++)
        {
            var block = blockOfRow[rows[k]];
            if (block == BlockStructure.Master || block == owner || values[k] == 0)
                continue;
            if (owner != BlockStructure.Master)
                return Linking;
            owner = block;
        }

        return owner;
    }
}
