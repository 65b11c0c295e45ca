using System.Numerics;
using System.Runtime.InteropServices;

namespace Lp.Plugins.Classic;

/// <summary>The loops over dense vectors in which a fit spends its time.</summary>
internal static class FitKernels
{
    /// <summary>Longer sums are split in halves, so that their rounding error does not grow with the number of points.</summary>
    private const int Block = 1024;

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        if (a.Length > Block)
        {
            var half = ((a.Length / Block) + 1) / 2 * Block;
            return Dot(a[..half], b[..half]) + Dot(a[half..], b[half..]);
        }

        var left = MemoryMarshal.Cast<double, Vector<double>>(a);
        var right = MemoryMarshal.Cast<double, Vector<double>>(b)[..left.Length];
        var sums = Vector<double>.Zero;
        for (var k = 0; k < left.Length; k++)
            sums += left[k] * right[k];
        var sum = Vector.Sum(sums);
        for (var k = left.Length * Vector<double>.Count; k < a.Length; k++)
            sum += a[k] * b[k];
        return sum;
    }

    public static double Norm(ReadOnlySpan<double> vector) => Math.Sqrt(Dot(vector, vector));

    /// <summary><c>target += factor * source</c>.</summary>
    public static void AddMultiple(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        var to = MemoryMarshal.Cast<double, Vector<double>>(target);
        var from = MemoryMarshal.Cast<double, Vector<double>>(source)[..to.Length];
        for (var k = 0; k < to.Length; k++)
            to[k] += factor * from[k];
        for (var k = to.Length * Vector<double>.Count; k < target.Length; k++)
            target[k] += factor * source[k];
    }

    public static void Divide(Span<double> vector, double divisor)
    {
        foreach (ref var entry in vector)
            entry /= divisor;
    }
}
