using System.Diagnostics.CodeAnalysis;
using Lp.Formats.Mps;
using Lp.Formats.Text;

namespace Lp.Formats;

/// <summary>Reads and writes a basis in the MPS basis format, which names the columns and rows that differ from the slack basis.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first parameter, so no call is ambiguous.")]
public static class BasisFile
{
    /// <summary>Reads a basis of a model, in fixed or free form, plain or compressed.</summary>
    /// <param name="path">The file.</param>
    /// <param name="model">The model whose columns and rows the file names.</param>
    /// <param name="warn">Is told of each doubtful reading.</param>
    /// <exception cref="InputException">The file cannot be read, or does not fit the model.</exception>
    public static Basis Read(string path, Model model, Action<string>? warn = null)
    {
        using var stream = InputDecoder.OpenFile(path);
        return Read(stream, path, model, warn);
    }

    /// <summary>Reads a basis of a model from a stream, which is left open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="fileName">The name for messages.</param>
    /// <param name="model">The model whose columns and rows the file names.</param>
    /// <param name="warn">Is told of each doubtful reading.</param>
    /// <exception cref="InputException">The stream cannot be read, or does not fit the model.</exception>
    public static Basis Read(Stream stream, string fileName, Model model, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(fileName);
        ArgumentNullException.ThrowIfNull(model);
        using var lines = new LineReader(stream, fileName, warn);
        return new BasisReader(lines, model).Read();
    }

    /// <summary>Writes a basis of a model.</summary>
    /// <exception cref="ArgumentException">The basis is not of the model's size.</exception>
    /// <exception cref="InputException">The file cannot be written, or the format cannot hold a name or the basis.</exception>
    public static void Write(string path, Basis basis, Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        var problem = new Problem(model);
        Write(path, basis, problem.RowNames, problem.ColumnNames);
    }

    /// <summary>Writes a basis of a model of which only the names are at hand.</summary>
    /// <exception cref="ArgumentException">The basis does not have a status for each name.</exception>
    /// <exception cref="InputException">The file cannot be written, or the format cannot hold a name or the basis.</exception>
    public static void Write(string path, Basis basis, IReadOnlyList<string> rowNames, IReadOnlyList<string> columnNames)
    {
        ArgumentNullException.ThrowIfNull(basis);
        ArgumentNullException.ThrowIfNull(rowNames);
        ArgumentNullException.ThrowIfNull(columnNames);
        if (basis.Rows.Length != rowNames.Count || basis.Columns.Length != columnNames.Count)
            throw new ArgumentException("The basis does not have a status for each column and row.", nameof(basis));
        BasisWriter.Write(path, basis, rowNames, columnNames);
    }
}
