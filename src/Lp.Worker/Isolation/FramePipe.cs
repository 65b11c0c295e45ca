using System.Buffers;
using System.Buffers.Binary;
using Google.Protobuf;
using Grpc.Core;
using V1 = Lp.Protocol.V1;

namespace Lp.Worker;

/// <summary>One direction between a worker and its isolated process: frames, each after its length. It has one user at a time.</summary>
internal sealed class FramePipe(Stream stream) : IAsyncStreamWriter<V1.Frame>
{
    /// <summary>No frame is larger, since gRPC would not have carried it.</summary>
    private const int LargestFrame = 4 << 20;

    private readonly ArrayBufferWriter<byte> _buffer = new();

    public WriteOptions? WriteOptions { get; set; }

    public async Task WriteAsync(V1.Frame message)
    {
        _buffer.ResetWrittenCount();
        BinaryPrimitives.WriteInt32LittleEndian(_buffer.GetSpan(sizeof(int)), message.CalculateSize());
        _buffer.Advance(sizeof(int));
        message.WriteTo(_buffer);
        await stream.WriteAsync(_buffer.WrittenMemory);
        await stream.FlushAsync();
    }

    /// <summary>The next frame, or null when the other end has gone.</summary>
    /// <exception cref="IOException">The bytes are no frame.</exception>
    public async Task<V1.Frame?> ReadAsync(CancellationToken cancellation)
    {
        try
        {
            var size = BinaryPrimitives.ReadInt32LittleEndian((await ReadAsync(sizeof(int), cancellation)).Span);
            return size is >= 0 and <= LargestFrame
                ? V1.Frame.Parser.ParseFrom((await ReadAsync(size, cancellation)).Span)
                : throw new IOException("The pipe to an isolated process holds something other than frames.");
        }
        catch (EndOfStreamException)
        {
            return null;
        }
    }

    private async ValueTask<Memory<byte>> ReadAsync(int count, CancellationToken cancellation)
    {
        var room = _buffer.GetMemory(count)[..count];
        await stream.ReadExactlyAsync(room, cancellation);
        return room;
    }
}
