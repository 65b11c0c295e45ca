namespace Lp.Engine.Structure;

/// <summary>The rows and columns of one block, or of the master, by their numbers in the model.</summary>
internal sealed record Part(int[] Rows, int[] Columns);

/// <summary>
/// Sorts a model's rows and columns into blocks, master and linking columns. A block without columns of its own has
/// nothing to solve, so its rows go to the master.
/// </summary>
internal sealed class BlockLayout
{
    /// <summary>The block number of a linking column.</summary>
    public const int Linking = -2;

    /// <summary>Follows the structure's rows.</summary>
    /// <param name="model">The model.</param>
    /// <param name="structure">The block of each row.</param>
    /// <param name="isLinking">Marks columns that count as linking even if they meet only one block.</param>
    public BlockLayout(Model model, BlockStructure structure, bool[]? isLinking = null)
    {
        var hasColumns = new bool[structure.BlockCount];
        BlockOfColumn = new int[model.ColumnCount];
        for (var j = 0; j < BlockOfColumn.Length; j++)
        {
            BlockOfColumn[j] = isLinking?[j] == true ? Linking : OwnerOf(model.Matrix, j, structure.BlockOfRow.AsSpan());
            if (BlockOfColumn[j] >= 0)
                hasColumns[BlockOfColumn[j]] = true;
        }

        var (numbers, count) = (new int[hasColumns.Length], 0);
        for (var block = 0; block < numbers.Length; block++)
            numbers[block] = hasColumns[block] ? count++ : BlockStructure.Master;

        BlockOfRow = structure.BlockOfRow.AsSpan().ToArray();
        var (rows, columns) = (Collect(BlockOfRow, numbers, count), Collect(BlockOfColumn, numbers, count));
        var blocks = new Part[count];
        for (var block = 0; block < count; block++)
            blocks[block] = new Part(rows[block - Linking], columns[block - Linking]);

        Blocks = blocks;
        Master = new Part(rows[BlockStructure.Master - Linking], columns[BlockStructure.Master - Linking]);
        LinkingColumns = columns[0];
    }

    public IReadOnlyList<Part> Blocks { get; }

    /// <summary>The rows of no block, and the columns that meet no block.</summary>
    public Part Master { get; }

    /// <summary>The columns that meet several blocks, and those marked as linking.</summary>
    public IReadOnlyList<int> LinkingColumns { get; }

    /// <summary>For each row, its place in <see cref="Blocks"/>, or <see cref="BlockStructure.Master"/>.</summary>
    public int[] BlockOfRow { get; }

    /// <summary>For each column, its place in <see cref="Blocks"/>, <see cref="BlockStructure.Master"/> or <see cref="Linking"/>.</summary>
    public int[] BlockOfColumn { get; }

    /// <summary>Renumbers the owners in place, and lists the members of each: linking first, then the master, then the blocks.</summary>
    private static int[][] Collect(int[] owners, int[] numbers, int blockCount)
    {
        var sizes = new int[blockCount - Linking];
        for (var k = 0; k < owners.Length; k++)
        {
            if (owners[k] >= 0)
                owners[k] = numbers[owners[k]];
            sizes[owners[k] - Linking]++;
        }

        var members = new int[sizes.Length][];
        for (var owner = 0; owner < members.Length; owner++)
            members[owner] = new int[sizes[owner]];
        for (var k = owners.Length - 1; k >= 0; k--)
            members[owners[k] - Linking][--sizes[owners[k] - Linking]] = k;
        return members;
    }

    private static int OwnerOf(SparseMatrix matrix, int column, ReadOnlySpan<int> blockOfRow)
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
