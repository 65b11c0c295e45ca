using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lp.Simplex;

/// <summary>Packs a dense vector's nonzeros, four values a step where the processor can shuffle them to the front of a vector.</summary>
internal static class Compression
{
    /// <summary>For each set of four lanes to keep, their numbers in order.</summary>
    private static ReadOnlySpan<int> Lanes =>
    [
        0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 1, 2, 0, 0, 0, 1, 2, 0,
        3, 0, 0, 0, 0, 3, 0, 0, 1, 3, 0, 0, 0, 1, 3, 0, 2, 3, 0, 0, 0, 2, 3, 0, 1, 2, 3, 0, 0, 1, 2, 3,
    ];

    /// <summary>
    /// Moves the entries above <see cref="Tolerances.Drop"/> to the front of two arrays at least as long as the vector, leaves the vector
    /// zero, and returns their number.
    /// </summary>
    public static int Pack(Span<double> dense, int[] indices, double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Math.Min(indices.Length, values.Length), dense.Length);
        var (count, j) = dense.Length >= DenseKernels.Long ? PackFours(dense, indices, values) : (0, 0);
        for (; j < dense.Length; j++)
        {
            (indices[count], values[count]) = (j, dense[j]);
            count += Math.Abs(dense[j]) > Tolerances.Drop ? 1 : 0;
            dense[j] = 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (int Count, int Done) PackFours(Span<double> dense, int[] indices, double[] values)
    {
        var (count, j) = (0, 0);
        if (!Vector256.IsHardwareAccelerated)
            return (count, j);

        // A store of four at the count cannot pass the end, since the count is at most j.
        ref var index = ref MemoryMarshal.GetArrayDataReference(indices);
        ref var value = ref MemoryMarshal.GetArrayDataReference(values);
        foreach (ref var four in MemoryMarshal.Cast<double, Vector256<double>>(dense))
        {
            var kept = Vector256.GreaterThan(Vector256.Abs(four), Vector256.Create(Tolerances.Drop)).ExtractMostSignificantBits();
            var lanes = Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(Lanes), 4 * kept);
            (lanes + Vector128.Create(j)).StoreUnsafe(ref index, (nuint)count);

            // A double is moved as its two halves, 2 lane and 2 lane + 1.
            var wide = Vector256.WidenLower(lanes.AsUInt32().ToVector256Unsafe());
            var halves = ((wide << 1) | (wide << 33) | Vector256.Create(1UL << 32)).AsInt32();
            Vector256.ShuffleNative(four.AsInt32(), halves).AsDouble().StoreUnsafe(ref value, (nuint)count);
            four = Vector256<double>.Zero;
            (count, j) = (count + BitOperations.PopCount(kept), j + 4);
        }

        return (count, j);
    }
}
