using System.Diagnostics.CodeAnalysis;
using Lp.Formats.CplexLp;
using Lp.Formats.Models;
using Lp.Formats.Mps;
using Lp.Formats.Text;

namespace Lp.Formats;

/// <summary>Reads and writes models as MPS or CPLEX LP files, plain, gzip or bzip2.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their first parameter, so no call is ambiguous.")]
public static class ModelFile
{
    /// <summary>Reads a model. The content gives the format, the compression and the encoding.</summary>
    /// <param name="path">The file, which may be a pipe. <c>-</c> is a name like any other, and not standard input.</param>
    /// <param name="warn">Is told, with the file and line, of each doubtful reading.</param>
    /// <exception cref="InputException">The file cannot be read, or is not a linear or convex quadratic model.</exception>
    public static Model Read(string path, Action<string>? warn = null)
    {
        using var stream = InputDecoder.OpenFile(path);
        return Read(stream, path, warn);
    }

    /// <summary>Reads a model from a stream, which need not be seekable and is left open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="fileName">The name for messages.</param>
    /// <param name="warn">Is told, with the file and line, of each doubtful reading.</param>
    /// <exception cref="InputException">The stream cannot be read, or is not a linear or convex quadratic model.</exception>
    public static Model Read(Stream stream, string fileName, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(fileName);
        using var lines = new LineReader(stream, fileName, warn);
        return lines.Limits.WithinMemory(fileName, () => IsLp(lines) ? new LpReader(lines).Read() : new MpsReader(lines).Read());
    }

    /// <summary>Writes a model so that it reads back with the same numbers. A bound of 1e20 or more in size reads back as none.</summary>
    /// <param name="path">The file, which ends in <c>.mps</c> or <c>.lp</c>, with <c>.gz</c> or <c>.bz2</c> after it to pack it.</param>
    /// <param name="model">The model.</param>
    /// <param name="warn">Is told when names or bounds are changed because the format cannot hold them.</param>
    /// <exception cref="InputException">The file cannot be written, or the format cannot hold the model.</exception>
    public static void Write(string path, Model model, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(path);
        CheckName(path);
        var isLp = OutputFile.FormatExtension(path) == ".LP";
        var writable = WritableModel.Of(model, path, rowsMayCross: isLp, Warn);
        if (isLp)
            OutputFile.WriteText(path, text => new LpWriter(writable, text, Warn).Write());
        else
            OutputFile.WriteText(path, text => new MpsWriter(writable, text, Warn).Write());

        void Warn(string cause) => warn?.Invoke($"{path}: {cause}");
    }

    /// <summary>Refuses a name from which <see cref="Write"/> could not tell the format.</summary>
    internal static void CheckName(string path)
    {
        if (OutputFile.FormatExtension(path) is not (".MPS" or ".LP"))
            throw new InputException(path, null, "the name gives no format. End it in .mps or .lp, which .gz or .bz2 may follow.");
    }

    // The name counts only for a file that starts like neither format, where it chooses the reader that explains the fault.
    private static bool IsLp(LineReader lines)
    {
        var first = lines.PeekFirstField();
        if (first[0] == '\\' || (LpKeywords.Match(first, out var keyword) > 0 && keyword is LpToken.Minimize or LpToken.Maximize))
            return true;
        return !MpsReader.CanStartFile(first) && OutputFile.FormatExtension(lines.FileName) == ".LP";
    }
}
