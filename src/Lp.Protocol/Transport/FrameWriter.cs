using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using Google.Protobuf;
using Grpc.Core;

namespace Lp.Protocol;

/// <summary>Sends messages of any size as frames. Concurrent senders take turns, frame by frame.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A semaphore whose wait handle is never used holds nothing to release.")]
internal sealed class FrameWriter(IAsyncStreamWriter<V1.Frame> stream)
{
    private readonly SemaphoreSlim _turn = new(1);

    /// <summary>Sends a message, or only its start, of at least one frame, if <paramref name="abandon"/> is cancelled.</summary>
    public async Task SendAsync(long call, IMessage message, CancellationToken abandon)
    {
        var size = message.CalculateSize();
        var buffer = ArrayPool<byte>.Shared.Rent(size);
        message.WriteTo(buffer.AsSpan(0, size));
        var sent = 0;
        do
        {
            var data = buffer.AsMemory(sent, Math.Min(Connections.ChunkBytes, size - sent));
            sent += data.Length;
            var frame = new V1.Frame { Call = call, Data = UnsafeByteOperations.UnsafeWrap(data), Last = sent == size };
            await WriteAsync(frame).ConfigureAwait(false);
        }
        while (sent < size && !abandon.IsCancellationRequested);

        // Not in a finally block: after a failed write the transport may still be reading the buffer.
        ArrayPool<byte>.Shared.Return(buffer);
    }

    /// <summary>
    /// Sends a call's journal records. The frame has a copy, since after a failed write the transport may still be reading it.
    /// </summary>
    public Task SendRecordsAsync(long call, ReadOnlyMemory<byte> records) =>
        WriteAsync(new() { Call = call, Records = ByteString.CopyFrom(records.Span) });

    public Task CancelAsync(long call) => WriteAsync(new() { Call = call, Cancel = true });

    // No token is passed, because cancelling one write would end the stream for every call on it.
    private async Task WriteAsync(V1.Frame frame)
    {
        await _turn.WaitAsync().ConfigureAwait(false);
        try
        {
            await stream.WriteAsync(frame).ConfigureAwait(false);
        }
        finally
        {
            _turn.Release();
        }
    }
}
