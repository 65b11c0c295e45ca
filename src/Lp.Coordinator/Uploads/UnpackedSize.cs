using System.IO.Compression;
using Lp.Formats.Text;

namespace Lp.Coordinator.Uploads;

/// <summary>
/// Measures a file's content while its chunks arrive. Gzip is unpacked and thrown away, which is many times quicker than parsing it,
/// so a small upload that unpacks to a huge one is refused before it is stored or read. A gzip file's own length field proves nothing.
/// </summary>
internal sealed class UnpackedSize : IDisposable
{
    private readonly Feed _feed = new();
    private GZipStream? _gzip;
    private bool _isPlain;
    private bool _isDamaged;

    /// <summary>The bytes of content in the next chunk. The count stops soon after it has passed <paramref name="most"/>.</summary>
    public long Add(ReadOnlyMemory<byte> chunk, long most)
    {
        if (_isPlain || _isDamaged)
            return chunk.Length;

        _feed.Rest = _feed.Rest.IsEmpty ? chunk : (byte[])[.. _feed.Rest.Span, .. chunk.Span];
        if (_gzip is null)
        {
            if (_feed.Rest.Span is [] or [0x1F])
                return 0;
            _isPlain = _feed.Rest.Span is not [0x1F, 0x8B, ..];
            if (_isPlain)
                return _feed.Rest.Length;
            _gzip = new(_feed, CompressionMode.Decompress);
        }

        var total = 0L;
        Span<byte> scratch = stackalloc byte[32 << 10];
        try
        {
            while (total <= most && _gzip.Read(scratch) is > 0 and var count)
                total += count;
        }
        catch (InvalidDataException)
        {
            // The file's reader gets no further than this, and reports it.
            _isDamaged = true;
        }

        return total;
    }

    public void Dispose()
    {
        _gzip?.Dispose();
        _feed.Dispose();
    }

    /// <summary>Ends whenever its bytes run out. <see cref="GZipStream"/> goes on when it is read again.</summary>
    private sealed class Feed : ForwardStream
    {
        public ReadOnlyMemory<byte> Rest { get; set; }

        public override int Read(Span<byte> buffer)
        {
            var count = Math.Min(buffer.Length, Rest.Length);
            Rest.Span[..count].CopyTo(buffer);
            Rest = Rest[count..];
            return count;
        }
    }
}
