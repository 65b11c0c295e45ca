using System.Diagnostics.CodeAnalysis;
using System.IO.Compression;
using System.Runtime.CompilerServices;
using ICSharpCode.SharpZipLib.BZip2;
using Lp.Formats.Text;

namespace Lp.Formats.Packing;

/// <summary>Chooses between gzip, bzip2 and none: by content to read, and by name to write. Each is loaded only when it is used.</summary>
internal static class Compression
{
    /// <summary>The content of a file, which is the file itself unless it is packed.</summary>
    public static PeekedStream Unpack(PeekedStream file, string fileName, InputLimits limits)
    {
        var content = PackingOf(file.Head) switch
        {
            null => file,
            "gzip" => OpenGzip(file, fileName, limits),
            "bzip2" => OpenBzip2(file, fileName, limits),
            var other => throw new InputException(fileName, null, $"the file is compressed with {other}. Unpack it, or use gzip or bzip2."),
        };
        if (PackingOf(content.Head) is not { } inner)
            return content;
        content.Dispose();
        throw new InputException(fileName, null, $"the file is compressed twice, with {inner} inside. Unpack it once.");
    }

    /// <summary>A stream that writes to a file, packed as its name asks, and closes it.</summary>
    public static Stream Pack(Stream file, string path, CompressionLevel gzipLevel) =>
        path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? new GZipStream(file, gzipLevel)
        : path.EndsWith(".bz2", StringComparison.OrdinalIgnoreCase) ? CreateBzip2(file)
        : file;

    private static string? PackingOf(ReadOnlySpan<byte> head) => head switch
    {
        [0x1F, 0x8B, ..] => "gzip",
        [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9'] => "bzip2",
        [(byte)'P', (byte)'K', 3, 4] => "zip",
        [0xFD, (byte)'7', (byte)'z', (byte)'X'] => "xz",
        [0x28, 0xB5, 0x2F, 0xFD] => "zstd",
        [(byte)'7', (byte)'z', 0xBC, 0xAF] => "7z",
        _ => null,
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static PeekedStream OpenGzip(Stream file, string fileName, InputLimits limits) =>
        new(new GzipContent(file, fileName, limits), leaveOpen: false);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static PeekedStream OpenBzip2(Stream file, string fileName, InputLimits limits) =>
        new(new Bzip2Content(file, fileName, limits), leaveOpen: false);

    [MethodImpl(MethodImplOptions.NoInlining)]
    [SuppressMessage("Performance", "CA1859", Justification = "The caller must not name the library.")]
    private static Stream CreateBzip2(Stream file) => new BZip2OutputStream(file);
}
