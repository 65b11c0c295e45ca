using System.Buffers;
using System.Buffers.Binary;
using System.Numerics;

namespace Lp.Workers;

/// <summary>
/// Packs vectors of one length, each as its differences from the one before; the first follows a vector of zeros. Neighbouring
/// scenarios agree in most values and duals. Each run of 64 entries is a 64-bit mask of those that changed, followed by their new
/// values as doubles, all little-endian. Checkpoints store these bytes, so the layout cannot change without their version.
/// </summary>
internal sealed class PackedVectors(int length)
{
    private const int Run = 64;

    /// <summary>A relative change this small is rounding, and is not recorded.</summary>
    private const double Rounding = 1e-14;

    private readonly ArrayBufferWriter<byte> _bytes = new();
    private readonly double[] _last = new double[length];

    /// <summary>Adds <paramref name="weight"/> times each packed vector to its place in vectors that lie end to end.</summary>
    /// <exception cref="WorkerException">The bytes are not such vectors, or there are too many.</exception>
    public static void AddTo(Span<double> sums, int length, ReadOnlySpan<byte> packed, double weight)
    {
        var vector = new double[length];
        for (; !packed.IsEmpty; sums = sums[length..])
        {
            Require(length > 0 && sums.Length >= length);
            for (var start = 0; start < length; start += Run)
            {
                Require(BinaryPrimitives.TryReadUInt64LittleEndian(packed, out var mask));
                for (packed = packed[sizeof(ulong)..]; mask != 0; mask &= mask - 1, packed = packed[sizeof(double)..])
                {
                    var k = start + BitOperations.TrailingZeroCount(mask);
                    Require(k < length && BinaryPrimitives.TryReadDoubleLittleEndian(packed, out vector[k]));
                }
            }

            for (var k = 0; k < length; k++)
                sums[k] += weight * vector[k];
        }
    }

    public void Add(ReadOnlySpan<double> vector)
    {
        var last = _last;
        for (var start = 0; start < last.Length; start += Run)
        {
            var room = _bytes.GetSpan((Run + 1) * sizeof(double));
            var (mask, used, end) = (0UL, sizeof(ulong), Math.Min(last.Length, start + Run));
            for (var k = start; k < end; k++)
            {
                if (Math.Abs(vector[k] - last[k]) <= Rounding * Math.Abs(vector[k]))
                    continue;
                BinaryPrimitives.WriteDoubleLittleEndian(room[used..], last[k] = vector[k]);
                (mask, used) = (mask | (1UL << (k - start)), used + sizeof(double));
            }

            BinaryPrimitives.WriteUInt64LittleEndian(room, mask);
            _bytes.Advance(used);
        }
    }

    public void Clear()
    {
        _bytes.ResetWrittenCount();
        Array.Clear(_last);
    }

    public byte[] ToArray() => _bytes.WrittenSpan.ToArray();

    private static void Require(bool holds)
    {
        if (!holds)
            throw new WorkerException("A worker sent values or multipliers that do not fit their blocks.");
    }
}
