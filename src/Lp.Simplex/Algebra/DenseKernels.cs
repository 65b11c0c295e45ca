using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lp.Simplex;

/// <summary>Dense loops in the widest vectors that the processor has.</summary>
/// <remarks>
/// Code for wide vectors cannot be compiled ahead of time. It stands in methods of its own, which short vectors never reach, so a
/// small model does not wait for the compiler.
/// </remarks>
internal static class DenseKernels
{
    /// <summary>The length from which wide vectors are used.</summary>
    public const int Long = 32;

    /// <summary><c>target += factor * source</c>.</summary>
    public static void AddScaled(ReadOnlySpan<double> source, double factor, Span<double> target)
    {
        for (var k = source.Length >= Long ? AddScaledWide(source, factor, target) : 0; k < source.Length; k++)
            target[k] += factor * source[k];
    }

    public static double SquaredNorm(ReadOnlySpan<double> values)
    {
        var (sum, done) = values.Length >= Long ? SquaredNormWide(values) : (0, 0);
        foreach (var value in values[done..])
            sum += value * value;
        return sum;
    }

    public static double MaxAbs(ReadOnlySpan<double> values)
    {
        var (largest, done) = values.Length >= Long ? MaxAbsWide(values) : (0, 0);
        foreach (var value in values[done..])
            largest = double.MaxNative(largest, Math.Abs(value));
        return largest;
    }

    /// <summary>A copy whose largest magnitude is 1, unless all are zero.</summary>
    public static double[] Normalised(ReadOnlySpan<double> values)
    {
        var (copy, largest) = (values.ToArray(), MaxAbs(values));
        for (var k = 0; largest > 0 && k < copy.Length; k++)
            copy[k] /= largest;
        return copy;
    }

    /// <summary>Does as many whole vectors of eight as there are, and returns the number of values done.</summary>
    internal static int AddScaledByEights(ReadOnlySpan<double> source, double factor, Span<double> target)
    {
        var from = MemoryMarshal.Cast<double, Vector512<double>>(source);
        var to = MemoryMarshal.Cast<double, Vector512<double>>(target)[..from.Length];
        for (var k = 0; k < from.Length; k++)
            to[k] += from[k] * factor;
        return from.Length * Vector512<double>.Count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int AddScaledWide(ReadOnlySpan<double> source, double factor, Span<double> target)
    {
        // Vector<T> stays at 256 bits on processors that have 512, and the dense LU is long enough to gain from those.
        if (Vector512.IsHardwareAccelerated)
            return AddScaledByEights(source, factor, target);

        var from = MemoryMarshal.Cast<double, Vector<double>>(source);
        var to = MemoryMarshal.Cast<double, Vector<double>>(target)[..from.Length];
        for (var k = 0; k < from.Length; k++)
            to[k] += from[k] * factor;
        return from.Length * Vector<double>.Count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (double Sum, int Done) SquaredNormWide(ReadOnlySpan<double> values)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        var sums = Vector<double>.Zero;
        foreach (var vector in vectors)
            sums += vector * vector;
        return (Vector.Sum(sums), vectors.Length * Vector<double>.Count);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (double Largest, int Done) MaxAbsWide(ReadOnlySpan<double> values)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        var lanes = Vector<double>.Zero;
        foreach (var vector in vectors)
            lanes = Vector.MaxNative(lanes, Vector.Abs(vector));
        var largest = 0.0;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
            largest = double.MaxNative(largest, lanes[lane]);
        return (largest, vectors.Length * Vector<double>.Count);
    }
}
