using Lp.Simplex;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>The best point that any search of a solve has found. Each is made exactly whole, and checked on the plain form.</summary>
internal sealed class Incumbent(Model plain, double gap, Effort effort)
{
    /// <summary>The gap is not used to the full, so that rounding cannot carry the reported one past it.</summary>
    private readonly double _gap = Math.Max(Tolerances.LeastGap, 0.999 * gap);

    public double Objective { get; private set; } = double.PositiveInfinity;

    /// <summary>A value for each column of the plain form, or null before there is a point.</summary>
    public double[]? Values { get; private set; }

    /// <summary>The points that have been accepted.</summary>
    public int Count { get; private set; }

    /// <summary>The worst objective that is still of interest, since anything above it is within the gap.</summary>
    public double Wanted => Values is null ? Objective : Objective - (_gap * Math.Max(1, Math.Abs(Objective)));

    /// <summary>Whether a bound is below the objective by no more than the simplex's tolerances can explain.</summary>
    public bool Meets(double bound) => Values is not null && Objective - bound <= Tolerances.Point * Math.Max(1, Math.Abs(Objective));

    /// <summary>Takes a point that is nearly whole, if it is feasible and better.</summary>
    public void Offer(Origin origin, ReadOnlySpan<double> values)
    {
        var point = origin.Expand(values);
        var wasMoved = false;
        for (var j = 0; j < point.Length; j++)
        {
            var value = plain.ColumnKinds[j] == ColumnKind.Integer ? Math.Round(point[j]) + 0 : point[j];
            wasMoved |= Math.Abs(value - point[j]) > 1e-12;
            point[j] = Math.Clamp(value, plain.ColumnLower[j], plain.ColumnUpper[j]);
        }

        if (plain.ObjectiveAt(point) >= Objective && !wasMoved)
            return;
        if (Residuals.OfPoint(plain, point) > Tolerances.Data)
            point = WithBestContinuous(point) ?? point;
        if (plain.ObjectiveAt(point) < Objective && Residuals.OfPoint(plain, point) <= Tolerances.Point)
            (Values, Objective, Count) = (point, plain.ObjectiveAt(point), Count + 1);
    }

    /// <summary>Solves for the continuous columns again, with the integer ones at their rounded values.</summary>
    private double[]? WithBestContinuous(double[] point)
    {
        if (!plain.ColumnKinds.Contains(ColumnKind.Continuous))
            return null;
        ImmutableArray<double> Pinned(ImmutableArray<double> bounds) =>
            [.. bounds.Select((bound, j) => plain.ColumnKinds[j] == ColumnKind.Integer ? point[j] : bound)];
        var rest = plain with { ColumnKinds = [], ColumnLower = Pinned(plain.ColumnLower), ColumnUpper = Pinned(plain.ColumnUpper) };
        var solution = SimplexSolver.Solve(rest, null, effort.Left(effort.Watch(Origin.Of(plain))));
        effort.Iterations += solution.Iterations;
        return solution.Status == SolveStatus.Optimal
            ? [.. solution.Values.Select((value, j) => plain.ColumnKinds[j] == ColumnKind.Integer ? point[j] : value)]
            : null;
    }
}
