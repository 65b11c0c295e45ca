using System.Numerics;

namespace Lp.Engine.Benders;

/// <summary>The points with <c>Normal'x &lt;= Limit</c>.</summary>
/// <param name="Normal">A rate for each first-stage column.</param>
/// <param name="Limit">The most that the product may be.</param>
/// <param name="Cuts">The cuts that it was made from, by their places in the master.</param>
internal sealed record HalfSpace(double[] Normal, double Limit, int[] Cuts);

/// <summary>
/// The nearest point to a start within half-spaces that are added one at a time, by the dual method of Goldfarb and Idnani (1983).
/// The active normals are kept as N = QR, and <c>Point = start - Nu</c> with multipliers u that are never negative.
/// </summary>
internal sealed class Projection(double[] start)
{
    /// <summary>A normal with less than this share of its square outside the active ones' span depends on them.</summary>
    private const double Dependent = 1e-20;

    private readonly List<HalfSpace> _active = [];
    private readonly List<double> _multipliers = [];
    private readonly List<double[]> _q = [];

    /// <summary>The columns of R, each from the top to its diagonal.</summary>
    private readonly List<double[]> _r = [];

    public double[] Point { get; } = [.. start];

    /// <summary>The half-spaces on whose sides the point lies.</summary>
    public IReadOnlyList<HalfSpace> Active => _active;

    /// <summary>Moves the point into a half-space that it is outside of. Returns false if the active ones do not meet it.</summary>
    public bool Add(HalfSpace space)
    {
        for (var multiplier = 0.0; ;)
        {
            var (inside, outside) = Split(space.Normal);
            var (square, rates) = (Dot(outside, outside), Solve(inside));
            var full = square > Dependent * Dot(space.Normal, space.Normal)
                ? Math.Max(0, Dot(space.Normal, Point) - space.Limit) / square
                : double.PositiveInfinity;
            var (step, leaving) = (full, -1);
            for (var k = 0; k < rates.Length; k++)
            {
                if (rates[k] > 0 && _multipliers[k] / rates[k] < step)
                    (step, leaving) = (_multipliers[k] / rates[k], k);
            }

            if (!double.IsFinite(step))
                return false;
            if (double.IsFinite(full))
                AddMultiple(Point, -step, outside);
            for (var k = 0; k < rates.Length; k++)
                _multipliers[k] = Math.Max(0, _multipliers[k] - (step * rates[k]));
            multiplier += step;
            if (leaving >= 0)
            {
                Drop(leaving);
                continue;
            }

            var length = Math.Sqrt(square);
            _active.Add(space);
            _multipliers.Add(multiplier);
            _q.Add(Array.ConvertAll(outside, entry => entry / length));
            _r.Add([.. inside, length]);
            return true;
        }
    }

    private static double Dot(double[] a, double[] b)
    {
        var (sums, k) = (Vector<double>.Zero, 0);
        for (; k <= a.Length - Vector<double>.Count; k += Vector<double>.Count)
            sums += new Vector<double>(a, k) * new Vector<double>(b, k);
        var sum = Vector.Sum(sums);
        for (; k < a.Length; k++)
            sum += a[k] * b[k];
        return sum;
    }

    private static void AddMultiple(double[] to, double factor, double[] vector)
    {
        var k = 0;
        for (; k <= to.Length - Vector<double>.Count; k += Vector<double>.Count)
            (new Vector<double>(to, k) + (factor * new Vector<double>(vector, k))).CopyTo(to, k);
        for (; k < to.Length; k++)
            to[k] += factor * vector[k];
    }

    /// <summary>A vector's coordinates in Q, and what is left. The second pass removes what rounding let through the first.</summary>
    private (double[] Inside, double[] Outside) Split(double[] vector)
    {
        var (inside, outside) = (new double[_q.Count], (double[])vector.Clone());
        for (var pass = 0; pass < 2; pass++)
        {
            for (var k = 0; k < inside.Length; k++)
            {
                var share = Dot(_q[k], outside);
                inside[k] += share;
                AddMultiple(outside, -share, _q[k]);
            }
        }

        return (inside, outside);
    }

    private double[] Solve(double[] inside)
    {
        var rates = (double[])inside.Clone();
        for (var k = rates.Length - 1; k >= 0; k--)
        {
            var column = _r[k];
            var rate = rates[k] /= column[k];
            for (var i = 0; i < k; i++)
                rates[i] -= rate * column[i];
        }

        return rates;
    }

    /// <summary>Removes an active half-space, and rotates R back to a triangle.</summary>
    private void Drop(int leaving)
    {
        _active.RemoveAt(leaving);
        _multipliers.RemoveAt(leaving);
        _r.RemoveAt(leaving);
        for (var k = leaving; k < _r.Count; k++)
        {
            var length = double.Hypot(_r[k][k], _r[k][k + 1]);
            var (cosine, sine) = (_r[k][k] / length, _r[k][k + 1] / length);
            void Rotate(ref double a, ref double b) => (a, b) = ((cosine * a) + (sine * b), (cosine * b) - (sine * a));
            for (var later = k; later < _r.Count; later++)
                Rotate(ref _r[later][k], ref _r[later][k + 1]);
            var (upper, lower) = (_q[k], _q[k + 1]);
            for (var j = 0; j < upper.Length; j++)
                Rotate(ref upper[j], ref lower[j]);
        }

        _q.RemoveAt(_q.Count - 1);
    }
}
