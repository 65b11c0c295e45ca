using System.Buffers.Binary;
using System.Numerics;

namespace Lp.Engine.Checkpoints;

/// <summary>
/// A checkpoint's content lies in frames: a length, a checksum, and that many bytes. Each frame is checked before it is parsed, so
/// a damaged count never sizes an array. The checksum runs on from frame to frame, which shows a frame that is lost or misplaced.
/// </summary>
internal static class Frames
{
    public const int HeadSize = 8, MostBytes = 1 << 16;

    /// <summary>The checksum before the first frame.</summary>
    public const uint Seed = uint.MaxValue;

    /// <summary>Carries a CRC-32C on over more bytes.</summary>
    public static uint Checksum(uint sum, ReadOnlySpan<byte> bytes)
    {
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
            sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        foreach (var rest in bytes)
            sum = BitOperations.Crc32C(sum, rest);
        return sum;
    }
}
