using static Lp.Plugins.Classic.FitKernels;

namespace Lp.Plugins.Classic;

/// <summary>
/// The fit through a basis's points, with its residuals and multipliers. A point outside the basis has the multiplier of its side, and
/// those of the basis make <c>Q'multipliers = 0</c>. The fit is optimal when they too lie between their two prices (Arenales V.3.2).
/// </summary>
/// <remarks>
/// A point that is met by chance takes the side that it would have if the targets were nudged at random by a vanishing amount. Every
/// iteration then lowers the objective, or else the nudged one, so no basis comes twice.
/// </remarks>
internal sealed class FitVertex
{
    private readonly OrthonormalColumns _data;
    private readonly double[] _targets, _prices, _nudges, _side, _solved, _row;

    public FitVertex(OrthonormalColumns data, double[] targets, double[] prices)
    {
        (_data, _targets, _prices) = (data, targets, prices);
        (Basis, RowNorms, Residuals) = (new InterpolationBasis(data), data.RowNorms(), [.. targets]);
        (Multipliers, NudgedResiduals) = (new double[targets.Length], new double[targets.Length]);
        (Z, BasicMultipliers) = (new double[data.Rank], new double[data.Rank]);
        (_side, _solved, _row) = (new double[data.Rank], new double[data.Rank], new double[data.Rank]);
        var random = new Random(1);
        _nudges = Array.ConvertAll(RowNorms, norm => norm * (random.NextDouble() - 0.5));
        Price();
    }

    public InterpolationBasis Basis { get; }

    /// <summary>The coefficients of Q.</summary>
    public double[] Z { get; }

    public double[] RowNorms { get; }

    public double[] Residuals { get; }

    /// <summary>Where a residual is zero, what the nudges would make of it.</summary>
    public double[] NudgedResiduals { get; }

    /// <summary>Each point's multiplier.</summary>
    public double[] Multipliers { get; }

    /// <summary>Each place's multiplier.</summary>
    public double[] BasicMultipliers { get; }

    public double Objective => Dot(Multipliers, Residuals);

    /// <summary>The range in which a place's multiplier must end. Moving a coefficient away from zero costs nothing.</summary>
    public (double Lower, double Upper) RangeOf(int place) =>
        Basis.Points[place] is not InterpolationBasis.Vacant and var point ? (_prices[point] - 2, _prices[point]) : (0, 0);

    /// <summary>The slope of the objective along the better direction of a place's edge.</summary>
    public double SlopeOf(int place) =>
        Math.Min(RangeOf(place).Upper - BasicMultipliers[place], BasicMultipliers[place] - RangeOf(place).Lower);

    /// <summary>The size below which that slope counts as zero.</summary>
    public double ToleranceOf(int place) =>
        FitTolerances.Optimality + (FitTolerances.Summation * Math.Sqrt(_targets.Length) * Basis.EdgeLength(place));

    public bool Descends(int place) => SlopeOf(place) < -ToleranceOf(place);

    /// <summary>The side of a point outside the basis.</summary>
    public bool IsAbove(int point) => !double.IsNegative(Residuals[point] == 0 ? NudgedResiduals[point] : Residuals[point]);

    /// <summary>Moves along an edge to the point that takes over its place.</summary>
    /// <param name="place">The edge's place.</param>
    /// <param name="edge">The direction in z.</param>
    /// <param name="rates">The rate at which the fit rises at each point.</param>
    /// <param name="point">The point that is met.</param>
    public void Move(int place, ReadOnlySpan<double> edge, ReadOnlySpan<double> rates, int point)
    {
        var (residuals, step) = (Residuals, Residuals[point] / rates[point]);
        AddMultiple(Z, step, edge);
        for (var i = 0; i < residuals.Length; i++)
        {
            var moved = residuals[i] - (step * rates[i]);
            residuals[i] = Math.Abs(moved) > FitTolerances.Rounding * Math.Abs(residuals[i]) ? moved : 0;
        }

        Basis.Exchange(place, point);
        Price();
    }

    /// <summary>Computes the residuals anew if they have drifted, as on a way past a huge outlier, and says whether they had.</summary>
    public bool Refresh()
    {
        var (fitted, size) = (new double[_targets.Length], Z.Sum(Math.Abs));
        _data.Multiply(Z, fitted);
        double Terms(int i) => Math.Abs(_targets[i]) + (RowNorms[i] * size);
        if (Enumerable.Range(0, fitted.Length).All(i => Math.Abs(_targets[i] - fitted[i] - Residuals[i]) <= FitTolerances.Drift * Terms(i)))
            return false;

        Basis.Invert();
        Interpolate(_targets, Z);
        _data.Multiply(Z, fitted);
        for (var i = 0; i < fitted.Length; i++)
            Residuals[i] = _targets[i] - fitted[i];
        Price();
        return true;
    }

    private void Price()
    {
        var (residuals, multipliers, prices) = (Residuals, Multipliers, _prices);
        var points = Basis.Points;
        foreach (var point in points)
            Set(residuals, point, 0);

        Interpolate(_nudges, _solved);
        for (var i = 0; i < residuals.Length; i++)
        {
            var side = residuals[i];
            if (side == 0)
            {
                _data.CopyRow(i, _row);
                side = NudgedResiduals[i] = _nudges[i] - Dot(_row, _solved);
            }

            // The sides follow no pattern, so a branch would be mispredicted at every other point.
            multipliers[i] = prices[i] + (Math.CopySign(1, side) - 1);
        }

        foreach (var point in points)
            Set(multipliers, point, 0);
        _data.MultiplyTransposed(multipliers, _side);
        Basis.SolveTransposed(_side, _solved);
        for (var k = 0; k < points.Length; k++)
            Set(multipliers, points[k], BasicMultipliers[k] = -_solved[k]);

        static void Set(double[] vector, int point, double value)
        {
            if (point != InterpolationBasis.Vacant)
                vector[point] = value;
        }
    }

    /// <summary>The coefficients that meet these heights at the basis's points.</summary>
    private void Interpolate(double[] heights, Span<double> z)
    {
        for (var k = 0; k < _side.Length; k++)
            _side[k] = Basis.Points[k] == InterpolationBasis.Vacant ? 0 : heights[Basis.Points[k]];
        Basis.Solve(_side, z);
    }
}
