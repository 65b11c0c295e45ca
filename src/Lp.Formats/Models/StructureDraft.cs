using Lp.Formats.Text;

namespace Lp.Formats.Models;

/// <summary>Blocks while they are being read, under the file's own numbers.</summary>
internal sealed class StructureDraft(LineReader lines, Model model)
{
    private readonly int?[] _labelOfRow = new int?[model.RowCount];

    /// <summary>The number of rows that the file has not listed.</summary>
    public int UnlistedCount => _labelOfRow.Count(label => label is null);

    public void Assign(int row, int label, long line) => _labelOfRow[row] = _labelOfRow[row] is null
        ? label
        : throw new InputException(lines.FileName, line, $"row '{model.RowName(row)}' is listed twice. A row belongs to one block.");

    /// <summary>Numbers the blocks that have rows from 0, in the order of their labels.</summary>
    public BlockStructure Build()
    {
        var labels = new int[_labelOfRow.Length];
        var used = new HashSet<int>();
        for (var i = 0; i < labels.Length; i++)
        {
            if ((labels[i] = _labelOfRow[i] ?? BlockStructure.Master) != BlockStructure.Master)
                used.Add(labels[i]);
        }

        if (used.Count == 0)
            throw new InputException(lines.FileName, null, "the file puts no row in a block.");
        var sorted = used.ToArray();
        Array.Sort(sorted);
        return new BlockStructure([.. Array.ConvertAll(labels, label => label < 0 ? label : Array.BinarySearch(sorted, label))]);
    }
}
