using System.Text;
using Lp.Formats.Packing;

namespace Lp.Formats.Text;

/// <summary>Turns what a user saved into plain bytes: unpacks it, drops a byte-order mark and recodes UTF-16 and UTF-32 as UTF-8.</summary>
internal static class InputDecoder
{
    /// <summary>Opens a file for one pass. It may be a pipe or, in <c>lpf</c>, standard input.</summary>
    public static Stream OpenFile(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            return InputPath.Open(path);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = e is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "no such file."
                : Directory.Exists(path) ? "this is a folder, not a file."
                : $"the file cannot be opened: {e.Message}";
            throw new InputException(path, null, cause);
        }
    }

    /// <summary>The decoded bytes of a stream. Disposing the result leaves the stream open.</summary>
    public static Stream Decode(Stream source, string fileName, InputLimits limits)
    {
        var stream = Compression.Unpack(new PeekedStream(source, leaveOpen: true), fileName, limits);
        (Encoding? encoding, var markLength) = stream.Head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        stream.Skip(markLength);
        return encoding is null ? stream : Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8);
    }

    /// <summary>A line as UTF-8. One that is not valid UTF-8 is taken for Windows-1252. No-break spaces become blanks.</summary>
    public static ArraySegment<byte> Recode(ArraySegment<byte> line)
    {
        var isUtf8 = System.Text.Unicode.Utf8.IsValid(line);
        if (isUtf8 && line.AsSpan().IndexOf("\u00A0"u8) < 0)
            return line;
        var encoding = isUtf8 ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        return Encoding.UTF8.GetBytes(encoding.GetString(line.AsSpan()).Replace('\u00A0', ' '));
    }
}
