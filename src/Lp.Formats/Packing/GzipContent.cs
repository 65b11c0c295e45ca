using System.IO.Compression;
using Lp.Formats.Text;

namespace Lp.Formats.Packing;

/// <summary>
/// Unpacks gzip. <see cref="GZipStream"/> verifies checksums, but ends quietly when its input is cut short. So one stray byte is put
/// after the file. After a whole file the decoder stops at that byte; after a cut one it decodes it, or asks for more.
/// </summary>
internal sealed class GzipContent : UnpackedStream
{
    private readonly Feed _feed;
    private readonly GZipStream _gzip;

    public GzipContent(Stream source, string fileName, InputLimits limits)
        : base("gzip", fileName, limits)
    {
        _feed = new Feed(source);
        _gzip = new GZipStream(_feed, CompressionMode.Decompress);
    }

    protected override long PackedBytes => _feed.Count;

    // An end before the stray byte leaves something unread, such as a member whose header is damaged.
    protected override int Unpack(Span<byte> buffer)
    {
        var count = _gzip.Read(buffer);
        return _feed.HasEnded == (count == 0) ? count : throw new InvalidDataException();
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _gzip.Dispose();
            _feed.Dispose();
        }

        base.Dispose(disposing);
    }

    private sealed class Feed(Stream source) : ForwardStream
    {
        private const byte Stray = 0xFF;

        public long Count { get; private set; }

        public bool HasEnded { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            var count = HasEnded ? throw new InvalidDataException() : source.Read(buffer);
            Count += count;
            if (count > 0)
                return count;
            (HasEnded, buffer[0]) = (true, Stray);
            return 1;
        }
    }
}
