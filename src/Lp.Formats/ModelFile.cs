using System.Diagnostics.CodeAnalysis;
using Lp.Formats.CplexLp;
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
    /// <exception cref="InputException">The file cannot be read, or is not a linear or convex quadratic model.</exception>
    public static Model Read(string path, Action<string>? warn = null)
    {
        using var stream = InputDecoder.OpenFile(path);
        return Read(stream, path, warn);
    }

    /// <summary>Reads a model from a stream, which need not be seekable and is left open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="fileName">The name for messages, whose extension may give the format.</param>
    /// <param name="warn">Is told, with the file and line, of each doubtful reading.</param>
    /// <exception cref="InputException">The stream cannot be read, or is not a linear or convex quadratic model.</exception>
    public static Model Read(Stream stream, string fileName, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(fileName);
        using var lines = new LineReader(stream, fileName, warn);
        var first = lines.PeekFirstField();
        var isLp = OutputFile.FormatExtension(fileName) switch
        {
            ".LP" => true,
            ".MPS" => false,
            _ => first[0] == '\\' || (LpKeywords.Match(first, out var keyword) > 0 && keyword is LpToken.Minimize or LpToken.Maximize),
        };
        return isLp ? new LpReader(lines).Read() : new MpsReader(lines).Read();
    }

    /// <summary>Writes a model so that it reads back with the same numbers. A bound of 1e20 or more in size reads back as none.</summary>
    /// <param name="path">The file, which ends in <c>.mps</c> or <c>.lp</c>, with <c>.gz</c> after it for gzip.</param>
    /// <param name="model">The model.</param>
    /// <param name="warn">Is told when names are changed because the format cannot hold them.</param>
    /// <exception cref="InputException">The file cannot be written, or the format cannot hold the model.</exception>
    public static void Write(string path, Model model, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(path);
        CheckName(path);
        var extension = OutputFile.FormatExtension(path);
        CheckBounds(path, model.ColumnLower, model.ColumnUpper, j => $"column '{model.ColumnName(j)}'", mayCross: true);
        CheckBounds(path, model.RowLower, model.RowUpper, i => $"row '{model.RowName(i)}'", mayCross: extension == ".LP");
        model.CheckConvex();
        foreach (var part in model.NonlinearParts.Where(part => part.TermsIn(model).Any(term => double.IsInfinity(2 * term.Coefficient))))
            throw new InputException(path, null, $"a quadratic coefficient of {part.PlaceIn(model)} is too large to write. Rescale it.");

        void Warn(string cause) => warn?.Invoke($"{path}: {cause}");
        if (extension == ".LP")
            OutputFile.WriteText(path, text => new LpWriter(model, text, Warn).Write());
        else
            OutputFile.WriteText(path, text => new MpsWriter(model, text, Warn).Write());
    }

    /// <summary>Refuses a name from which <see cref="Write"/> could not tell the format.</summary>
    internal static void CheckName(string path)
    {
        if (OutputFile.FormatExtension(path) is not (".MPS" or ".LP"))
            throw new InputException(path, null, "the name gives no format. End it in .mps, .lp, .mps.gz or .lp.gz.");
    }

    private static void CheckBounds(
        string path, ImmutableArray<double> lower, ImmutableArray<double> upper, Func<int, string> what, bool mayCross)
    {
        for (var k = 0; k < lower.Length; k++)
        {
            if (lower[k] >= Numbers.InfiniteBound || upper[k] <= -Numbers.InfiniteBound)
                throw new InputException(path, null, $"{what(k)} must be 1e20 or more in size, which files take for infinity. Rescale it.");
            if (lower[k] > upper[k] && !mayCross)
                throw new InputException(path, null, $"MPS cannot hold {what(k)}, whose bounds are crossed. Write an LP file.");
        }
    }
}
