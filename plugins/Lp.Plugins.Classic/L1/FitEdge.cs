using static Lp.Plugins.Classic.FitKernels;

namespace Lp.Plugins.Classic;

/// <summary>
/// Barrodale and Roberts's step (Arenales V.3.3). One point is released while the others stay interpolated. The objective's slope rises
/// wherever a residual changes sign, and the step passes all such breakpoints until the slope is no longer negative.
/// </summary>
internal sealed class FitEdge(OrthonormalColumns data, FitVertex vertex)
{
    /// <summary>
    /// Late steps pass a few of very many breakpoints. So the search first collects only those within these multiples of the step that the
    /// last curvature predicts. The minimum found is the same.
    /// </summary>
    private static readonly double[] Reaches = [3, 30, double.PositiveInfinity];

    private readonly PiecewiseLine<double> _line = new();
    private readonly double[] _unit = new double[data.Rank];
    private readonly double[] _direction = new double[data.Rank];
    private readonly double[] _rates = new double[data.PointCount];
    private double _flatness = double.PositiveInfinity;

    /// <summary>Takes the step, and returns the point that it meets and the side on which that lay; or null if there is none.</summary>
    public (int Point, bool WasAbove)? Follow(int place)
    {
        // Half the tolerance keeps the step from ending, on a flat stretch, at a point whose rate is mere noise.
        var margin = vertex.ToleranceOf(place) / 2;
        var slope = Math.Min(vertex.SlopeOf(place) + margin, -margin);
        var sign = vertex.BasicMultipliers[place] > vertex.RangeOf(place).Upper ? -1 : 1;

        // A vacant place is filled even along a flat edge, which may have all its breakpoints on the other side.
        if ((Search(place, sign, slope) ?? (slope == -margin ? Search(place, -sign, slope) : null)) is not { } point)
            return null;
        var wasAbove = _rates[point] > 0;
        vertex.Move(place, _direction, _rates, point);
        return (point, wasAbove);
    }

    private int? Search(int place, int sign, double slope)
    {
        Array.Clear(_unit);
        _unit[place] = sign;
        vertex.Basis.Solve(_unit, _direction);
        data.Multiply(_direction, _rates);
        var points = vertex.Basis.Points;
        foreach (var point in points)
        {
            if (point != InterpolationBasis.Vacant)
                _rates[point] = 0;
        }

        var length = Norm(_direction);
        var pull = -slope / (length * length);
        foreach (var reach in Reaches)
        {
            Collect(reach * _flatness * pull, FitTolerances.Drift * length);
            if (_line.Minimum(slope) is not { } minimum)
                continue;
            if (minimum.Step / pull is > 0 and var flatness)
                _flatness = flatness;
            if (points[place] != InterpolationBasis.Vacant)
                _rates[points[place]] = sign;
            return minimum.Index;
        }

        return null;
    }

    private void Collect(double reach, double noise)
    {
        var (rates, residuals, norms) = (_rates, vertex.Residuals, vertex.RowNorms);
        _line.Clear();
        for (var i = 0; i < rates.Length; i++)
        {
            var (rate, residual) = (Math.Abs(rates[i]), residuals[i]);
            if (rate <= noise * norms[i])
            {
                rates[i] = 0;
            }
            else if (Math.Abs(residual) <= reach * rate && vertex.IsAbove(i) == (rates[i] > 0))
            {
                // The nudged steps come before all real ones, and -1 / step puts them there in their order.
                _line.Add(residual == 0 ? -rate / Math.Abs(vertex.NudgedResiduals[i]) : Math.Abs(residual) / rate, 2 * rate, i);
            }
        }
    }
}
