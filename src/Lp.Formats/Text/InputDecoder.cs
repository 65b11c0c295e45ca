using System.IO.Compression;
using System.Text;

namespace Lp.Formats.Text;

/// <summary>Turns what a user saved into plain bytes: unpacks gzip, drops a byte-order mark and recodes UTF-16 and UTF-32 as UTF-8.</summary>
internal static class InputDecoder
{
    /// <summary>Opens a file for one pass.</summary>
    public static FileStream OpenFile(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, FileOptions.SequentialScan);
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
    public static Stream Decode(Stream source, string fileName)
    {
        var stream = new PeekedStream(source, leaveOpen: true);
        if (stream.Head is [0x1F, 0x8B, ..])
            stream = new PeekedStream(new CheckedGzipStream(stream), leaveOpen: false);

        var archive = stream.Head switch
        {
            [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9'] => "bzip2",
            [(byte)'P', (byte)'K', 3, 4] => "zip",
            [0xFD, (byte)'7', (byte)'z', (byte)'X'] => "xz",
            [0x28, 0xB5, 0x2F, 0xFD] => "zstd",
            _ => null,
        };
        if (archive is not null)
            throw new InputException(fileName, null, $"the file is compressed with {archive}. Unpack it, or use gzip.");

        (Encoding? encoding, var markLength) = stream.Head switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0] => (Encoding.BigEndianUnicode, 0),
            _ => (null, 0),
        };
        stream.Skip(markLength);
        return encoding is null ? stream : Encoding.CreateTranscodingStream(stream, encoding, Encoding.UTF8);
    }

    /// <summary>A line as UTF-8. One that is not valid UTF-8 is taken for Windows-1252. No-break spaces become blanks.</summary>
    public static byte[] Recode(ReadOnlySpan<byte> line)
    {
        var encoding = System.Text.Unicode.Utf8.IsValid(line) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        return Encoding.UTF8.GetBytes(encoding.GetString(line).Replace('\u00A0', ' '));
    }

    /// <summary>Shows the first four bytes of a stream that need not be seekable, and then reads from the start.</summary>
    private sealed class PeekedStream : ForwardStream
    {
        private readonly Stream _source;
        private readonly bool _leaveOpen;
        private ReadOnlyMemory<byte> _head;

        public PeekedStream(Stream source, bool leaveOpen)
        {
            var head = new byte[4];
            (_source, _leaveOpen) = (source, leaveOpen);
            _head = head.AsMemory(0, source.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
        }

        public ReadOnlySpan<byte> Head => _head.Span;

        public void Skip(int count) => _head = _head[count..];

        public override int Read(Span<byte> buffer)
        {
            if (_head.IsEmpty)
                return _source.Read(buffer);
            var count = Math.Min(buffer.Length, _head.Length);
            Head[..count].CopyTo(buffer);
            Skip(count);
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing && !_leaveOpen)
                _source.Dispose();
            base.Dispose(disposing);
        }
    }

    /// <summary>
    /// <see cref="GZipStream"/> verifies checksums, but ends quietly when its input is cut short. A whole file ends with the length
    /// of its last member, which cannot exceed the bytes unpacked; the last four bytes of a cut file almost always do.
    /// </summary>
    private sealed class CheckedGzipStream : ForwardStream
    {
        private readonly TailStream _packed;
        private readonly GZipStream _gzip;
        private long _unpacked;

        public CheckedGzipStream(Stream source)
        {
            _packed = new TailStream(source);
            _gzip = new GZipStream(_packed, CompressionMode.Decompress);
        }

        public override int Read(Span<byte> buffer)
        {
            var count = _gzip.Read(buffer);
            _unpacked += count;
            return count == 0 && !buffer.IsEmpty && _packed.Ended && _packed.LastWord > _unpacked ? throw new InvalidDataException() : count;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
            {
                _gzip.Dispose();
                _packed.Dispose();
            }

            base.Dispose(disposing);
        }
    }

    /// <summary>Remembers the last four bytes read, as a little-endian number.</summary>
    private sealed class TailStream(Stream source) : ForwardStream
    {
        public uint LastWord { get; private set; }

        public bool Ended { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            var count = source.Read(buffer);
            Ended = count == 0;
            foreach (var b in buffer[Math.Max(0, count - 4)..count])
                LastWord = (LastWord >> 8) | ((uint)b << 24);
            return count;
        }
    }
}
