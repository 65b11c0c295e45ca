using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lp.Simplex;

/// <summary>
/// The innermost sparse loops, without bounds checks. Each takes the entries from start to end of an index
/// and a value array. The caller guarantees that this range lies in both, and that every index in it lies in the dense array.
/// </summary>
/// <remarks>They use no fused multiply-add, which cannot be compiled ahead of time for an unknown processor.</remarks>
internal static class SparseKernels
{
    /// <summary>The sum of <c>values[k] * dense[indices[k]]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(int[] indices, double[] values, nint start, nint end, double[] dense)
    {
        ref var index = ref First(indices);
        ref var value = ref First(values);
        ref var x = ref First(dense);
        var (even, odd, k) = (0.0, 0.0, start);
        for (; k < end - 1; k += 2)
        {
            even += Unsafe.Add(ref value, k) * Unsafe.Add(ref x, Unsafe.Add(ref index, k));
            odd += Unsafe.Add(ref value, k + 1) * Unsafe.Add(ref x, Unsafe.Add(ref index, k + 1));
        }

        if (k < end)
            even += Unsafe.Add(ref value, k) * Unsafe.Add(ref x, Unsafe.Add(ref index, k));
        return even + odd;
    }

    /// <summary><c>dense[indices[k]] += factor * values[k]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(int[] indices, double[] values, nint start, nint end, double factor, double[] dense)
    {
        ref var index = ref First(indices);
        ref var value = ref First(values);
        ref var x = ref First(dense);
        for (var k = start; k < end; k++)
        {
            nint i = Unsafe.Add(ref index, k);
            Unsafe.Add(ref x, i) += factor * Unsafe.Add(ref value, k);
        }
    }

    /// <summary>The same for two vectors at once, one in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(int[] indices, double[] values, nint start, nint end, Vector128<double> factor, Vector128<double>[] dense)
    {
        ref var index = ref First(indices);
        ref var value = ref First(values);
        ref var x = ref Unsafe.As<Vector128<double>, double>(ref First(dense));
        for (var k = start; k < end; k++)
        {
            var i = 2 * (nuint)(uint)Unsafe.Add(ref index, k);
            (Vector128.LoadUnsafe(ref x, i) + (factor * Vector128.Create(Unsafe.Add(ref value, k)))).StoreUnsafe(ref x, i);
        }
    }

    /// <summary>Adds, and sets the bit of each index in <paramref name="marks"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaledAndMark(int[] indices, double[] values, nint start, nint end, double factor, double[] dense, ulong[] marks)
    {
        ref var index = ref First(indices);
        ref var value = ref First(values);
        ref var x = ref First(dense);
        ref var mark = ref First(marks);
        for (var k = start; k < end; k++)
        {
            nint i = Unsafe.Add(ref index, k);
            Unsafe.Add(ref x, i) += factor * Unsafe.Add(ref value, k);
            Unsafe.Add(ref mark, i >> 6) |= 1UL << (int)i;
        }
    }

    /// <summary>The same for two vectors at once, one in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaledAndMark(
        int[] indices, double[] values, nint start, nint end, Vector128<double> factor, Vector128<double>[] dense, ulong[] marks)
    {
        ref var index = ref First(indices);
        ref var value = ref First(values);
        ref var x = ref Unsafe.As<Vector128<double>, double>(ref First(dense));
        ref var mark = ref First(marks);
        for (var k = start; k < end; k++)
        {
            nuint i = (uint)Unsafe.Add(ref index, k);
            (Vector128.LoadUnsafe(ref x, 2 * i) + (factor * Vector128.Create(Unsafe.Add(ref value, k)))).StoreUnsafe(ref x, 2 * i);
            Unsafe.Add(ref mark, i >> 6) |= 1UL << (int)i;
        }
    }

    /// <summary>
    /// Adds, and lists each index whose value was zero. <paramref name="touched"/> needs room for all the entries.
    /// Returns the list's new length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int AddScaledAndList(
        int[] indices, double[] values, nint start, nint end, double factor, double[] dense, int[] touched, int count)
    {
        ref var index = ref First(indices);
        ref var value = ref First(values);
        ref var x = ref First(dense);
        ref var list = ref First(touched);
        for (var k = start; k < end; k++)
        {
            var i = Unsafe.Add(ref list, count) = Unsafe.Add(ref index, k);
            var old = Unsafe.Add(ref x, i);
            count += BitConverter.DoubleToInt64Bits(old) == 0 ? 1 : 0;
            Unsafe.Add(ref x, i) = old + (factor * Unsafe.Add(ref value, k));
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T First<T>(T[] array) => ref MemoryMarshal.GetArrayDataReference(array);
}
