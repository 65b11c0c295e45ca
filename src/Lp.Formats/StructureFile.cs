using System.Diagnostics.CodeAnalysis;
using Lp.Formats.Block;
using Lp.Formats.Dec;
using Lp.Formats.Text;

namespace Lp.Formats;

/// <summary>Reads and writes a model's blocks as <c>.dec</c> files, which name rows, or <c>.block</c> files, which number them.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first parameter, so no call is ambiguous.")]
public static class StructureFile
{
    /// <summary>Reads the blocks of a model. The content gives the format. Rows that the file leaves out go to the master.</summary>
    /// <param name="path">The file.</param>
    /// <param name="model">The model whose rows the file names.</param>
    /// <param name="warn">Is told of each doubtful reading.</param>
    /// <exception cref="InputException">The file cannot be read, or does not fit the model.</exception>
    public static BlockStructure Read(string path, Model model, Action<string>? warn = null)
    {
        using var stream = InputDecoder.OpenFile(path);
        return Read(stream, path, model, warn);
    }

    /// <summary>Reads the blocks of a model from a stream, which is left open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="fileName">The name for messages.</param>
    /// <param name="model">The model whose rows the file names.</param>
    /// <param name="warn">Is told of each doubtful reading.</param>
    /// <exception cref="InputException">The stream cannot be read, or does not fit the model.</exception>
    public static BlockStructure Read(Stream stream, string fileName, Model model, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(fileName);
        ArgumentNullException.ThrowIfNull(model);
        using var lines = new LineReader(stream, fileName, warn);
        return Numbers.IsDigit(lines.PeekFirstField()[0]) ? BlockFormat.Read(lines, model) : new DecReader(lines, model).Read();
    }

    /// <summary>Writes a <c>.block</c> file if the path has that extension, and otherwise a <c>.dec</c> file.</summary>
    /// <exception cref="ArgumentException">The structure does not have the model's number of rows.</exception>
    /// <exception cref="InputException">The file cannot be written, or a row's name cannot stand in it.</exception>
    public static void Write(string path, BlockStructure structure, Model model)
    {
        ArgumentNullException.ThrowIfNull(structure);
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(path);
        if (structure.BlockOfRow.Length != model.RowCount)
            throw new ArgumentException("The structure does not have the model's number of rows.", nameof(structure));
        if (OutputFile.FormatExtension(path) == ".BLOCK")
            OutputFile.WriteText(path, text => BlockFormat.Write(structure, text));
        else
            DecWriter.Write(structure, model, path);
    }
}
