using Lp.Formats.Text;

namespace Lp.Formats.Dec;

/// <summary>Writes GCG's <c>.dec</c> format, one row a line.</summary>
internal static class DecWriter
{
    public static void Write(BlockStructure structure, Model model, string path)
    {
        var seen = new HashSet<string>();
        foreach (var name in model.RowNames)
        {
            if (!CanStand(name) || !seen.Add(name))
                throw new InputException(path, null, $"a .dec file cannot name row '{name}'. Rename the row, or write a .block file.");
        }

        var rowsOfBlock = Enumerable.Range(0, model.RowCount).ToLookup(i => structure.BlockOfRow[i], model.RowName);
        OutputFile.WriteText(path, text =>
        {
            text.WriteLine($"PRESOLVED\n0\nNBLOCKS\n{structure.BlockCount}");
            foreach (var block in Enumerable.Range(0, structure.BlockCount).Append(BlockStructure.Master))
            {
                text.WriteLine(block == BlockStructure.Master ? "MASTERCONSS" : $"BLOCK {block + 1}");
                foreach (var name in rowsOfBlock[block])
                    text.WriteLine(name);
            }
        });
    }

    /// <summary>A name such as <c>BLOCK 2</c> would be taken for the start of a section, or that for the name.</summary>
    private static bool CanStand(string name) =>
        name.Length > 0 && name.Trim() == name && !name.Any(c => c is < ' ' or '\u00A0') && !DecReader.IsKeyword(name.Split(' ')[0]);
}
