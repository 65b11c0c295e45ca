using Lp.Simplex;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>The best point that any search of a solve has found. Each is made exactly whole, and checked on the plain form.</summary>
internal sealed class Incumbent(Model plain, double gap, Effort effort)
{
    /// <summary>The gap is not used to the full, so that rounding cannot carry the reported one past it.</summary>
    private readonly double _gap = Math.Max(Tolerances.LeastGap, 0.999 * gap);

    private readonly bool _hasContinuous = plain.ColumnKinds.Contains(ColumnKind.Continuous);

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
            var value = point[j];
            point[j] = IsInteger(j) ? Math.Round(value) + 0 : Math.Clamp(value, plain.ColumnLower[j], plain.ColumnUpper[j]);
            wasMoved |= IsInteger(j) && Math.Abs(value - point[j]) > 1e-12;
        }

        if (plain.ObjectiveAt(point) >= Objective && !wasMoved)
            return;
        var isRough = _hasContinuous && Residuals.OfPoint(plain, point) > Tolerances.Data;
        Take(isRough && SolveContinuous(point) is { Status: SolveStatus.Optimal } rest ? Joined(point, rest) : point);
    }

    /// <summary>
    /// Takes the best point that has these values in the integer columns, and returns its objective: infinity if there is none, and null
    /// if that cannot be told. The integer columns are constants here, so their coefficients cannot blur the answer as in a relaxation.
    /// </summary>
    public double? Complete(Origin origin, ReadOnlySpan<double> values)
    {
        var point = origin.Expand(values);
        if (!_hasContinuous)
        {
            Take(point);
            return IsFeasible(point) ? plain.ObjectiveAt(point) : double.PositiveInfinity;
        }

        var rest = SolveContinuous(point);
        if (rest.Status == SolveStatus.Optimal)
            Take(Joined(point, rest));
        return rest.Status == SolveStatus.Infeasible ? double.PositiveInfinity : rest.Bound;
    }

    private bool IsInteger(int column) => plain.ColumnKinds[column] == ColumnKind.Integer;

    private bool IsFeasible(double[] point) => Residuals.OfPoint(plain, point) <= Tolerances.Point;

    private void Take(double[] point)
    {
        if (plain.ObjectiveAt(point) < Objective && IsFeasible(point))
            (Values, Objective, Count) = (point, plain.ObjectiveAt(point), Count + 1);
    }

    /// <summary>Solves for the continuous columns, with the integer ones at the point's values.</summary>
    private Solution SolveContinuous(double[] point)
    {
        ImmutableArray<double> Pinned(ImmutableArray<double> bounds) => [.. bounds.Select((bound, j) => IsInteger(j) ? point[j] : bound)];
        var rest = plain with { ColumnKinds = [], ColumnLower = Pinned(plain.ColumnLower), ColumnUpper = Pinned(plain.ColumnUpper) };
        var solution = SimplexSolver.Solve(rest, null, effort.Left(effort.Watch(Origin.Of(plain))));
        effort.Iterations += solution.Iterations;
        return solution;
    }

    private double[] Joined(double[] point, Solution rest) => [.. rest.Values.Select((value, j) => IsInteger(j) ? point[j] : value)];
}
