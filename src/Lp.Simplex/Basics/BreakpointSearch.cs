using System.Runtime.CompilerServices;

namespace Lp.Simplex;

/// <summary>
/// The line search of the long-step ratio tests. An objective improves along a line at a slope that drops at each breakpoint, and the
/// step should end where the slope would turn. Breakpoints are taken in groups that Harris's tolerance cannot tell apart, and the step
/// ends on the largest pivot of the last group, or of an earlier one if that is much safer (Fourer, 1994; Koberstein, 2005).
/// </summary>
internal sealed class BreakpointSearch
{
    /// <summary>A shorter step is taken when the last group's pivot is below this share of the best passed.</summary>
    private const double StablePivotShare = 0.1;

    internal Breakpoint[] Points = [];
    private int[] _groupEnds = [];

    /// <summary>The number of breakpoints before the chosen one's group. They are first in <see cref="Points"/>.</summary>
    public int Passed { get; private set; }

    public void Reserve(int capacity)
    {
        Buffers.Ensure(ref Points, capacity + 1);
        Buffers.Ensure(ref _groupEnds, capacity + 1);
    }

    /// <summary>Chooses among the first <paramref name="count"/> points, of which there must be one at least.</summary>
    public Breakpoint Choose<TDrop>(int count, double slope, double tolerance, TDrop drops)
        where TDrop : ISlopeDrop, allows ref struct
    {
        var points = Points.AsSpan(0, count);
        var (groups, end, left) = (0, 0, slope);
        var reach = Reach(points, tolerance);
        while (true)
        {
            end += Gather(points[end..], reach, drops, ref left);
            _groupEnds[groups++] = end;
            if (left <= 0 || end == points.Length)
                break;
            if (groups == 2)
                points = points[..(end + Narrow(points[end..], reach, left, drops))];
            reach = Reach(points[end..], tolerance);
        }

        var largest = 0.0;
        foreach (ref var point in points[..end])
            largest = double.MaxNative(largest, point.Rate);
        while (true)
        {
            Passed = --groups == 0 ? 0 : _groupEnds[groups - 1];
            var best = Passed;
            for (var k = Passed + 1; k < _groupEnds[groups]; k++)
            {
                if (points[k].Rate > points[best].Rate)
                    best = k;
            }

            if (groups == 0 || points[best].Rate >= Math.Min(1, StablePivotShare * largest))
                return points[best];
        }
    }

    /// <summary>The longest step that overshoots no breakpoint by more than the tolerance.</summary>
    private static double Reach(ReadOnlySpan<Breakpoint> points, double tolerance)
    {
        var reach = double.PositiveInfinity;
        foreach (ref readonly var point in points)
            reach = double.MinNative(reach, (point.Distance + tolerance) / point.Rate);
        return double.MaxNative(reach, 0);
    }

    /// <summary>Moves the points within a step to the front, lowers the slope by them, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Gather<TDrop>(Span<Breakpoint> points, double step, TDrop drops, ref double slope)
        where TDrop : ISlopeDrop, allows ref struct
    {
        // The factor lets the point that set the step pass the test in spite of rounding. A NaN passes too, so the search always ends.
        step *= 1 + 1e-14;
        var count = 0;
        for (var k = 0; k < points.Length; k++)
        {
            if (points[k].Distance > step * points[k].Rate)
                continue;
            slope -= drops.At(points[k]);
            (points[count], points[k]) = (points[k], points[count]);
            count++;
        }

        return count;
    }

    /// <summary>
    /// Keeps only the points within a step that is sure to be too long, so that many groups do not mean many full passes.
    /// </summary>
    private static int Narrow<TDrop>(Span<Breakpoint> points, double step, double slope, TDrop drops)
        where TDrop : ISlopeDrop, allows ref struct
    {
        var count = 0;
        while (slope > 0 && count < points.Length)
        {
            step = double.MaxNative(4 * step, 2 * Reach(points[count..], 0));
            count += Gather(points[count..], step, drops, ref slope);
        }

        return count;
    }
}

/// <summary>A place at <c>Distance / Rate</c> along the line, where the pivot would have the size <c>Rate</c>.</summary>
internal struct Breakpoint
{
    public double Distance;
    public double Rate;
    public int Id;
}

/// <summary>Says how much slope a breakpoint takes away.</summary>
internal interface ISlopeDrop
{
    double At(in Breakpoint point);
}
