using static Lp.Plugins.Classic.FitKernels;

namespace Lp.Plugins.Classic;

/// <summary>
/// The square matrix B of the points that the fit passes through, and its inverse. At the start it is the identity: a place without a point
/// holds a coefficient at zero. Column k of the inverse is the edge that raises the fit by 1 at place k and keeps it at the others.
/// </summary>
internal sealed class InterpolationBasis
{
    public const int Vacant = -1;

    /// <summary>The exchanges between inversions, beyond one for each place, which keeps their cost below that of the exchanges.</summary>
    private const int ExtraUpdates = 20;

    private readonly OrthonormalColumns _data;
    private readonly int[] _points;
    private readonly double[][] _rows;
    private readonly double[] _error;
    private double[][] _edges;
    private int _updates;

    public InterpolationBasis(OrthonormalColumns data)
    {
        (_data, _points, _error) = (data, [.. Enumerable.Repeat(Vacant, data.Rank)], new double[data.Rank]);
        (_rows, _edges) = (Identity(), Identity());
    }

    /// <summary>The point in each place.</summary>
    public ReadOnlySpan<int> Points => _points;

    public double EdgeLength(int place) => Norm(_edges[place]);

    /// <summary>Solves <c>Bz = side</c>, and refines the answer once.</summary>
    public void Solve(ReadOnlySpan<double> side, Span<double> z)
    {
        z.Clear();
        for (var pass = 0; pass < 2; pass++)
        {
            for (var k = 0; k < _points.Length; k++)
                _error[k] = side[k] - Dot(_rows[k], z);
            for (var k = 0; k < _points.Length; k++)
                AddMultiple(z, _error[k], _edges[k]);
        }
    }

    /// <summary>Solves <c>B'u = side</c> likewise.</summary>
    public void SolveTransposed(ReadOnlySpan<double> side, Span<double> u)
    {
        u.Clear();
        for (var pass = 0; pass < 2; pass++)
        {
            side.CopyTo(_error);
            for (var k = 0; k < _points.Length; k++)
                AddMultiple(_error, -u[k], _rows[k]);
            for (var k = 0; k < _points.Length; k++)
                u[k] += Dot(_edges[k], _error);
        }
    }

    public void Exchange(int place, int point)
    {
        _points[place] = point;
        _data.CopyRow(point, _rows[place]);
        if (++_updates > _points.Length + ExtraUpdates)
            Invert();
        else
            Eliminate(_edges, place, _rows[place]);
    }

    /// <summary>Gauss and Jordan's elimination, with the largest pivot of each row.</summary>
    public void Invert()
    {
        var edges = Identity();
        for (var k = 0; k < edges.Length; k++)
        {
            var row = _rows[k];
            var best = Enumerable.Range(k, edges.Length - k).MaxBy(other => Math.Abs(Dot(row, edges[other])));
            (edges[k], edges[best]) = (edges[best], edges[k]);
            Eliminate(edges, k, row);
        }

        (_edges, _updates) = (edges, 0);
    }

    private static void Eliminate(double[][] edges, int place, double[] row)
    {
        Divide(edges[place], Dot(row, edges[place]));
        for (var k = 0; k < edges.Length; k++)
        {
            if (k != place)
                AddMultiple(edges[k], -Dot(row, edges[k]), edges[place]);
        }
    }

    private double[][] Identity()
    {
        var identity = Array.ConvertAll(_points, _ => new double[_points.Length]);
        for (var k = 0; k < identity.Length; k++)
            identity[k][k] = 1;
        return identity;
    }
}
