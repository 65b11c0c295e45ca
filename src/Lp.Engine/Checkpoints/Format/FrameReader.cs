using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Lp.Workers;

namespace Lp.Engine.Checkpoints;

/// <summary>Reads what a <see cref="FrameWriter"/> wrote, and throws <see cref="InvalidDataException"/> at any damage.</summary>
internal sealed class FrameReader(Stream stream)
{
    private readonly byte[] _frame = new byte[Frames.MostBytes];
    private int _next;
    private int _end;
    private uint _checksum = Frames.Seed;

    public static void Require(bool holds)
    {
        if (!holds)
            throw new InvalidDataException("it is damaged");
    }

    public T Number<T>()
        where T : unmanaged
    {
        var value = default(T);
        Bytes(MemoryMarshal.AsBytes(new Span<T>(ref value)));
        return value;
    }

    public bool Flag() => Number<byte>() != 0;

    public T[] Numbers<T>()
        where T : unmanaged
    {
        var values = new T[Count()];
        for (var start = 0L; start < values.Length; start += Frames.MostBytes)
            Bytes(MemoryMarshal.AsBytes(values.AsSpan((int)start, (int)Math.Min(Frames.MostBytes, values.Length - start))));
        return values;
    }

    public SparseVector Vector() => new(Numbers<int>(), Numbers<double>());

    public T[] List<T>(Func<T> read)
    {
        var items = new T[Count()];
        for (var k = 0; k < items.Length; k++)
            items[k] = read();
        return items;
    }

    public T? Optional<T>(Func<T> read)
        where T : class => Flag() ? read() : null;

    /// <summary>An earlier item, by the place that is read.</summary>
    public T OneOf<T>(IReadOnlyList<T> items)
    {
        var place = Number<int>();
        Require(place >= 0 && place < items.Count);
        return items[place];
    }

    /// <summary>Checks that nothing is left.</summary>
    public void End() => Require(_next == _end && stream.ReadByte() < 0);

    private int Count()
    {
        var count = Number<int>();
        Require(count >= 0);
        return count;
    }

    private void Bytes(Span<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            if (_next == _end)
                NextFrame();
            var count = Math.Min(bytes.Length, _end - _next);
            _frame.AsSpan(_next, count).CopyTo(bytes);
            bytes = bytes[count..];
            _next += count;
        }
    }

    private void NextFrame()
    {
        Span<byte> head = stackalloc byte[Frames.HeadSize];
        Fill(head);
        (_next, _end) = (0, BinaryPrimitives.ReadInt32LittleEndian(head));
        Require(_end is > 0 and <= Frames.MostBytes);
        Fill(_frame.AsSpan(0, _end));
        _checksum = Frames.Checksum(_checksum, _frame.AsSpan(0, _end));
        Require(_checksum == BinaryPrimitives.ReadUInt32LittleEndian(head[sizeof(int)..]));
    }

    private void Fill(Span<byte> bytes) => Require(stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length);
}
