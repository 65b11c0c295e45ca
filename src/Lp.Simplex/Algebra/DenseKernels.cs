using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lp.Simplex;

/// <summary>Dense loops in the widest vectors that the processor has.</summary>
internal static class DenseKernels
{
    /// <summary><c>target += factor * source</c>.</summary>
    public static void AddScaled(ReadOnlySpan<double> source, double factor, Span<double> target)
    {
        // Vector<T> stays at 256 bits on processors that have 512, and the dense LU is long enough to gain from those.
        if (Vector512.IsHardwareAccelerated)
        {
            var done = AddScaledByEights(source, factor, target);
            source = source[done..];
            target = target[done..];
        }

        var from = MemoryMarshal.Cast<double, Vector<double>>(source);
        var to = MemoryMarshal.Cast<double, Vector<double>>(target)[..from.Length];
        for (var k = 0; k < from.Length; k++)
            to[k] += from[k] * factor;
        for (var k = from.Length * Vector<double>.Count; k < source.Length; k++)
            target[k] += factor * source[k];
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

    public static double SquaredNorm(ReadOnlySpan<double> values)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        var sums = Vector<double>.Zero;
        foreach (var vector in vectors)
            sums += vector * vector;
        var sum = Vector.Sum(sums);
        foreach (var value in values[(vectors.Length * Vector<double>.Count)..])
            sum += value * value;
        return sum;
    }

    public static double MaxAbs(ReadOnlySpan<double> values)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        var lanes = Vector<double>.Zero;
        foreach (var vector in vectors)
            lanes = Vector.MaxNative(lanes, Vector.Abs(vector));
        var largest = 0.0;
        for (var lane = 0; lane < Vector<double>.Count; lane++)
            largest = double.MaxNative(largest, lanes[lane]);
        foreach (var value in values[(vectors.Length * Vector<double>.Count)..])
            largest = double.MaxNative(largest, Math.Abs(value));
        return largest;
    }
}
