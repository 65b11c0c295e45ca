using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Lp.Workers;

namespace Lp.Engine.Checkpoints;

/// <summary>Writes numbers and lists as <see cref="Frames"/>. A list is its count and then its items.</summary>
internal sealed class FrameWriter(Stream stream)
{
    private readonly byte[] _frame = new byte[Frames.HeadSize + Frames.MostBytes];
    private int _end = Frames.HeadSize;
    private uint _checksum = Frames.Seed;

    public void Number<T>(T value)
        where T : unmanaged => Bytes(MemoryMarshal.AsBytes(new ReadOnlySpan<T>(in value)));

    public void Flag(bool value) => Number<byte>(value ? (byte)1 : (byte)0);

    public void Numbers<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Number(values.Length);
        for (var start = 0L; start < values.Length; start += Frames.MostBytes)
            Bytes(MemoryMarshal.AsBytes(values.Slice((int)start, (int)Math.Min(Frames.MostBytes, values.Length - start))));
    }

    public void Vector(SparseVector vector)
    {
        Numbers<int>(vector.Indices);
        Numbers<double>(vector.Values);
    }

    public void List<T>(IReadOnlyCollection<T> items, Action<T> write)
    {
        Number(items.Count);
        foreach (var item in items)
            write(item);
    }

    public void Optional<T>(T? item, Action<T> write)
        where T : class
    {
        Flag(item is not null);
        if (item is not null)
            write(item);
    }

    /// <summary>Writes out the open frame.</summary>
    public void EndFrame()
    {
        _checksum = Frames.Checksum(_checksum, _frame.AsSpan(Frames.HeadSize.._end));
        BinaryPrimitives.WriteInt32LittleEndian(_frame, _end - Frames.HeadSize);
        BinaryPrimitives.WriteUInt32LittleEndian(_frame.AsSpan(sizeof(int)), _checksum);
        stream.Write(_frame, 0, _end);
        _end = Frames.HeadSize;
    }

    private void Bytes(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            if (_end == _frame.Length)
                EndFrame();
            var count = Math.Min(bytes.Length, _frame.Length - _end);
            bytes[..count].CopyTo(_frame.AsSpan(_end));
            bytes = bytes[count..];
            _end += count;
        }
    }
}
