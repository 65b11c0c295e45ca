using System.Numerics;

namespace Lp.Plugins.Classic;

/// <summary>A step at which a slope rises, and the row or variable that makes it so.</summary>
internal readonly record struct Breakpoint<T>(T Step, T Rise, int Index);

/// <summary>
/// Minimises a convex piecewise-linear function of a step. Its slope starts below zero and rises at each breakpoint, so the minimum is
/// the first breakpoint after which it no longer is. That is a weighted median, which selection finds in linear time without sorting.
/// </summary>
/// <typeparam name="T">A number whose default is zero.</typeparam>
internal sealed class PiecewiseLine<T>
    where T : struct, IComparable<T>, IAdditionOperators<T, T, T>
{
    private Breakpoint<T>[] _points = new Breakpoint<T>[16];
    private int _count, _passed;
    private uint _seed;

    /// <summary>The breakpoints, in no order.</summary>
    public ReadOnlySpan<Breakpoint<T>> All => _points.AsSpan(0, _count);

    /// <summary>The breakpoints before the last minimum found, in no order.</summary>
    public ReadOnlySpan<Breakpoint<T>> Passed => _points.AsSpan(0, _passed);

    public void Clear() => _count = _passed = 0;

    /// <summary>Adds a breakpoint. Of those at one step, the lowest index counts as the first.</summary>
    public void Add(T step, T rise, int index)
    {
        if (_count == _points.Length)
            Array.Resize(ref _points, 2 * _count);
        _points[_count++] = new(step, rise, index);
    }

    /// <summary>The first breakpoint after which the slope is zero or more, or null if the function falls for ever.</summary>
    public Breakpoint<T>? Minimum(T slope)
    {
        // All before `low` are passed, and `slope` has their rises. The one at `high`, if there is one, is known not to be.
        var (low, high) = (0, _count);
        while (low < high)
        {
            var (place, rise) = Partition(low, high);
            if ((slope + rise).CompareTo(default) >= 0)
                high = place;
            else
                (low, slope) = (place + 1, slope + rise);
        }

        _passed = low;
        return low < _count ? _points[low] : null;
    }

    private static bool Precedes(in Breakpoint<T> a, in Breakpoint<T> b) => a.Step.CompareTo(b.Step) is var order && order != 0
        ? order < 0
        : a.Index < b.Index;

    /// <summary>A place below the count, from a linear congruential sequence that is the same in every run.</summary>
    private int Draw(int count) => (int)(((ulong)(_seed = (1664525 * _seed) + 1013904223) * (ulong)count) >> 32);

    /// <summary>Puts one breakpoint of a range in its sorted place, and sums the rises up to and with it.</summary>
    private (int Place, T Rise) Partition(int low, int high)
    {
        var points = _points.AsSpan(low, high - low);
        var last = points.Length - 1;

        // Fixed places would take quadratic time on some orders, such as the sorted steps of a fit to sorted data.
        var (first, middle) = (Draw(points.Length), Draw(points.Length));
        if (Precedes(points[middle], points[first]))
            (first, middle) = (middle, first);
        var median = Precedes(points[middle], points[last]) ? middle : Precedes(points[first], points[last]) ? last : first;

        var pivot = points[median];
        points[median] = points[last];
        var (place, rise) = (0, pivot.Rise);
        for (var k = 0; k < last; k++)
        {
            if (!Precedes(points[k], pivot))
                continue;
            rise += points[k].Rise;
            (points[k], points[place]) = (points[place], points[k]);
            place++;
        }

        points[last] = points[place];
        points[place] = pivot;
        return (low + place, rise);
    }
}
