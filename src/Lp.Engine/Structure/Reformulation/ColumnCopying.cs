namespace Lp.Engine.Structure;

/// <summary>
/// Turns linking columns into linking rows. A linking column x stays in the master's rows. Each block that it meets gets a copy with
/// the same bounds and kind, an equal part of the cost, and a linking row <c>copy - x = 0</c>.
/// </summary>
internal static class ColumnCopying
{
    public static Reformulation Apply(Model model, BlockLayout layout)
    {
        var extension = new ModelExtension(model, layout);
        var copies = new List<Copy>();
        var copyOfBlock = new Copy?[layout.Blocks.Count];
        for (var j = 0; j < model.ColumnCount; j++)
        {
            var first = copies.Count;
            for (var k = model.Matrix.Starts[j]; k < model.Matrix.Starts[j + 1]; k++)
            {
                var (row, value) = (model.Matrix.Rows[k], model.Matrix.Values[k]);
                var block = layout.BlockOfRow[row];
                if (layout.BlockOfColumn[j] != BlockLayout.Linking || block == BlockStructure.Master || value == 0)
                {
                    extension.Entries.Add(row, value);
                    continue;
                }

                if (copyOfBlock[block] is not { } copy || copy.Column != j)
                {
                    copyOfBlock[block] = copy = new Copy(j, extension.AddRow(BlockStructure.Master, 0, 0));
                    copies.Add(copy);
                    extension.Entries.Add(copy.Row, -1);
                }

                copy.Entries.Add(k);
            }

            extension.Entries.EndColumn();
            for (var c = first; c < copies.Count; c++)
                (copies[c].Cost, extension.Costs[j]) = (model.Costs[j] / (copies.Count - first), 0);
        }

        foreach (var copy in copies)
        {
            foreach (var k in copy.Entries)
                extension.Entries.Add(model.Matrix.Rows[k], model.Matrix.Values[k]);
            extension.Entries.Add(copy.Row, 1);
            var kind = model.ColumnKinds.IsEmpty ? default : model.ColumnKinds[copy.Column];
            extension.EndAddedColumn(copy.Cost, model.ColumnLower[copy.Column], model.ColumnUpper[copy.Column], kind);
        }

        return extension.Finish();
    }

    /// <summary>One block's copy of a column, and the row that ties it to the original.</summary>
    private sealed record Copy(int Column, int Row)
    {
        /// <summary>The places in the original matrix of the entries that the copy takes over.</summary>
        public List<int> Entries { get; } = [];

        public double Cost { get; set; }
    }
}
