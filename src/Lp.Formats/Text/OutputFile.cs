using System.Globalization;
using System.IO.Compression;
using System.Text;
using Lp.Formats.Packing;

namespace Lp.Formats.Text;

/// <summary>
/// Writes a file, packed if its name ends in <c>.gz</c> or <c>.bz2</c>. A write that fails leaves an earlier file of that name as it was.
/// </summary>
internal static class OutputFile
{
    /// <summary>The extension that gives a file's format, in capitals and without any <c>.gz</c> or <c>.bz2</c> after it.</summary>
    public static string FormatExtension(string path) => Path.GetExtension(InputPath.Unpacked(path)).ToUpperInvariant();

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Number(double value) => value == 0 ? "0" : value.ToString(CultureInfo.InvariantCulture);

    public static void WriteText(string path, Action<TextWriter> write) => Write(path, stream =>
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(text);
    });

    public static void Write(string path, Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (path.Length == 0)
            throw new InputException("The name of the file to write is empty.");

        string? draft = null;
        try
        {
            // Devices and pipes have no length, and neither they nor links may be replaced by a rename.
            var old = new FileInfo(path);
            if (!old.Exists || (old.Length > 0 && old.LinkTarget is null))
                draft = Path.Combine(old.DirectoryName ?? "", $".{Path.GetRandomFileName()}.tmp");

            using (var file = new FileStream(draft ?? path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite))
            {
                if (draft is not null && old.Exists && !OperatingSystem.IsWindows())
                    File.SetUnixFileMode(draft, old.UnixFileMode);
                using var stream = Compression.Pack(file, path, CompressionLevel.Optimal);
                write(stream);
            }

            if (draft is not null)
                File.Move(draft, path, overwrite: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            var cause = e is DirectoryNotFoundException ? "its folder does not exist."
                : Directory.Exists(path) ? "it is a folder."
                : e is UnauthorizedAccessException ? "permission is denied."
                : e.Message;
            throw new InputException(path, null, $"the file cannot be written: {cause}");
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }
}
