using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lp.Simplex;

/// <summary>
/// The innermost sparse loops, and the only code here without bounds checks. Each takes the entries from start to end of an index
/// and a value array. The caller guarantees that this range lies in both, and that every index in it lies in the dense array.
/// </summary>
internal static class SparseKernels
{
    /// <summary>The sum of <c>values[k] * dense[indices[k]]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(int[] indices, double[] values, nint start, nint end, double[] dense)
    {
        var sum = 0.0;
        for (var k = start; k < end; k++)
            sum += At(values, k) * At(dense, At(indices, k));
        return sum;
    }

    /// <summary><c>dense[indices[k]] += factor * values[k]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(int[] indices, double[] values, nint start, nint end, double factor, double[] dense)
    {
        for (var k = start; k < end; k++)
            At(dense, At(indices, k)) += factor * At(values, k);
    }

    /// <summary>The same for two vectors at once, one in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(int[] indices, double[] values, nint start, nint end, Vector128<double> factor, Vector128<double>[] dense)
    {
        for (var k = start; k < end; k++)
            At(dense, At(indices, k)) += factor * Vector128.Create(At(values, k));
    }

    /// <summary>Adds, and sets the bit of each index in <paramref name="marks"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaledAndMark(int[] indices, double[] values, nint start, nint end, double factor, double[] dense, ulong[] marks)
    {
        for (var k = start; k < end; k++)
        {
            nint i = At(indices, k);
            At(dense, i) += factor * At(values, k);
            At(marks, i >> 6) |= 1UL << (int)i;
        }
    }

    /// <summary>The same for two vectors at once, one in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaledAndMark(
        int[] indices, double[] values, nint start, nint end, Vector128<double> factor, Vector128<double>[] dense, ulong[] marks)
    {
        for (var k = start; k < end; k++)
        {
            nint i = At(indices, k);
            At(dense, i) += factor * Vector128.Create(At(values, k));
            At(marks, i >> 6) |= 1UL << (int)i;
        }
    }

    /// <summary>
    /// Adds, and lists each index whose value was zero. <paramref name="touched"/> needs room for all the entries.
    /// Returns the list's new length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AddScaledAndList(int[] indices, double[] values, nint start, nint end, double factor, double[] dense, int[] touched, int count)
    {
        for (var k = start; k < end; k++)
        {
            var i = At(indices, k);
            var old = At(dense, i);
            At(touched, count) = i;
            count += BitConverter.DoubleToInt64Bits(old) == 0 ? 1 : 0;
            At(dense, i) = old + (factor * At(values, k));
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T At<T>(T[] array, nint index) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), index);
}
