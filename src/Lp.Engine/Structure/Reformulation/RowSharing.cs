namespace Lp.Engine.Structure;

/// <summary>
/// Turns linking rows into first-stage rows. If few of a block's columns meet them, those columns move to the master. Otherwise the
/// master allots the block a share z of each row: z replaces the block's terms <c>a'x</c> there, and the block gets the row
/// <c>a'x - z</c>, held at zero on the sides on which the linking row is bounded. A share is bounded by the range of its terms.
/// </summary>
internal static class RowSharing
{
    /// <param name="model">The model.</param>
    /// <param name="layout">Its blocks.</param>
    /// <param name="movedBlocks">The blocks whose columns are to move, in ascending order, or null to choose them.</param>
    public static Reformulation Apply(Model model, BlockLayout layout, int[]? movedBlocks)
    {
        var moved = new List<int>();
        var extension = new ModelExtension(model, layout);
        var isLinking = Array.ConvertAll(layout.BlockOfColumn, block => block == BlockLayout.Linking);
        var rowOfEntry = model.Matrix.Rows.ToArray();
        var (shares, shareOfRow) = (new List<Share>(), new Share?[model.RowCount]);
        var lastBlockOfRow = new int[model.RowCount];
        for (var block = 0; block < layout.Blocks.Count; block++)
        {
            var contacts = Contacts(model.Matrix, layout, block);
            var moves = movedBlocks is null
                ? AreFewColumns(contacts, model.Matrix, layout.Blocks[block].Columns.Length, block, lastBlockOfRow)
                : Array.BinarySearch(movedBlocks, block) >= 0;
            if (moves)
            {
                moved.Add(block);
                contacts.ForEach(contact => isLinking[contact.Column] = true);
                continue;
            }

            foreach (var (j, k) in contacts)
            {
                var (row, value) = (model.Matrix.Rows[k], model.Matrix.Values[k]);
                if (shareOfRow[row] is not { } share || share.Block != block)
                {
                    var blockRow = extension.AddRow(block, ZeroIfFinite(model.RowLower[row]), ZeroIfFinite(model.RowUpper[row]));
                    shareOfRow[row] = share = new Share(block, row, blockRow);
                    shares.Add(share);
                }

                rowOfEntry[k] = share.BlockRow;
                share.Lower += value * (value > 0 ? model.ColumnLower[j] : model.ColumnUpper[j]);
                share.Upper += value * (value > 0 ? model.ColumnUpper[j] : model.ColumnLower[j]);
            }
        }

        for (var j = 0; j < model.ColumnCount; j++)
        {
            var values = model.Matrix.ValuesOf(j);
            extension.Entries.Add(rowOfEntry.AsSpan(model.Matrix.Starts[j], values.Length), values);
            extension.Entries.EndColumn();
        }

        foreach (var share in shares)
        {
            extension.Entries.Add([share.LinkingRow, share.BlockRow], [1, -1]);

            // A sum that overflows bounds nothing.
            extension.EndAddedColumn(
                cost: 0,
                double.IsFinite(share.Lower) ? share.Lower : double.NegativeInfinity,
                double.IsFinite(share.Upper) ? share.Upper : double.PositiveInfinity);
        }

        return extension.Finish([.. isLinking, .. shares.Select(_ => true)]) with { MovedBlocks = [.. moved] };
    }

    /// <summary>A block's nonzeros in the master's rows, column by column.</summary>
    private static List<(int Column, int Entry)> Contacts(SparseMatrix matrix, BlockLayout layout, int block)
    {
        var contacts = new List<(int, int)>();
        foreach (var j in layout.Blocks[block].Columns)
        {
            for (var k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
            {
                if (layout.BlockOfRow[matrix.Rows[k]] == BlockStructure.Master && matrix.Values[k] != 0)
                    contacts.Add((j, k));
            }
        }

        return contacts;
    }

    /// <summary>Whether moving the columns makes no more links than shares would, and leaves the block at least half its columns.</summary>
    private static bool AreFewColumns(
        List<(int Column, int Entry)> contacts, SparseMatrix matrix, int size, int block, int[] lastBlockOfRow)
    {
        var (columns, rows, lastColumn) = (0, 0, -1);
        foreach (var (j, k) in contacts)
        {
            columns += j != lastColumn ? 1 : 0;
            rows += lastBlockOfRow[matrix.Rows[k]] != block + 1 ? 1 : 0;
            (lastColumn, lastBlockOfRow[matrix.Rows[k]]) = (j, block + 1);
        }

        return columns <= rows && 2 * columns <= size;
    }

    private static double ZeroIfFinite(double bound) => double.IsFinite(bound) ? 0 : bound;

    private sealed record Share(int Block, int LinkingRow, int BlockRow)
    {
        public double Lower { get; set; }

        public double Upper { get; set; }
    }
}
