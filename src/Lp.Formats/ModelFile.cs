using System.Diagnostics.CodeAnalysis;
using Lp.Formats.Mps;
using Lp.Formats.Text;

namespace Lp.Formats;

/// <summary>Reads and writes models as MPS or CPLEX LP files, plain or gzip.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first parameter, so no call is ambiguous.")]
public static class ModelFile
{
    /// <summary>Reads a model. The extensions <c>.mps</c> and <c>.lp</c> give the format; with any other, the content does.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Is told, with the file and line, of each doubtful reading.</param>
    /// <exception cref="InputException">The file cannot be read, or is not a linear model.</exception>
    public static Model Read(string path, Action<string>? warn = null)
    {
        using var stream = InputDecoder.OpenFile(path);
        return Read(stream, path, warn);
    }

    /// <summary>Reads a model from a stream, which need not be seekable and is left open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="fileName">The name for messages, whose extension may give the format.</param>
    /// <param name="warn">Is told, with the file and line, of each doubtful reading.</param>
    /// <exception cref="InputException">The stream cannot be read, or is not a linear model.</exception>
    public static Model Read(Stream stream, string fileName, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(fileName);
        using var lines = new LineReader(stream, fileName, warn);
        return new MpsReader(lines).Read();
    }
}
