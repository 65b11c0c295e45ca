using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.BZip2;
using Lp.Formats.Text;

namespace Lp.Formats.Packing;

/// <summary>Unpacks bzip2. A file may be several streams in a row, as pbzip2 writes, and the decoder reads only one.</summary>
internal sealed class Bzip2Content(Stream source, string fileName, InputLimits limits) : UnpackedStream("bzip2", fileName, limits)
{
    /// <summary>Setting up a decoder takes about as long as unpacking this many bytes, so a file of empty streams is a bomb too.</summary>
    private const int CostOfAStream = 100_000;

    private readonly Feed _feed = new(source);
    private BZip2InputStream? _decoder;

    protected override long PackedBytes => _feed.Count;

    protected override int Unpack(Span<byte> buffer)
    {
        try
        {
            while (_decoder is not null || !_feed.IsAtEnd())
            {
                _decoder ??= new BZip2InputStream(_feed) { IsStreamOwner = false };
                if (_decoder.Read(buffer) is > 0 and var count)
                    return count;
                _decoder.Dispose();
                _decoder = null;
                Charge(CostOfAStream);
            }

            return 0;
        }
        catch (Exception error) when (
            error is SharpZipBaseException or EndOfStreamException or IndexOutOfRangeException or NullReferenceException)
        {
            // The decoder checks few of the numbers that it reads, so damage often shows as an index outside a table.
            throw new InvalidDataException(null, error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _decoder?.Dispose();
            _feed.Dispose();
        }

        base.Dispose(disposing);
    }

    /// <summary>The decoder takes a byte at a time, and so none beyond its stream.</summary>
    private sealed class Feed(Stream source) : ForwardStream
    {
        private readonly byte[] _bytes = new byte[1 << 16];
        private int _next;
        private int _end;

        public long Count { get; private set; }

        public bool IsAtEnd()
        {
            if (_next == _end)
                (_next, _end) = (0, source.Read(_bytes));
            return _end == 0;
        }

        public override int ReadByte()
        {
            if (IsAtEnd())
                return -1;
            Count++;
            return _bytes[_next++];
        }

        public override int Read(Span<byte> buffer)
        {
            if (buffer.IsEmpty || IsAtEnd())
                return 0;
            buffer[0] = (byte)ReadByte();
            return 1;
        }
    }
}
