namespace Lp.Formats.Text;

/// <summary>Shows the first four bytes of a stream that need not be seekable, and then reads from the start.</summary>
internal sealed class PeekedStream : ForwardStream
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
