namespace Lp.Simplex.Parametric;

/// <summary>
/// An optimal solution for a whole piece. With moving costs it is the probe's own. With moving right-hand sides it is a mix of the
/// corners' solutions, which is feasible, and optimal because the value is linear between them.
/// </summary>
internal sealed class SolutionFormula(MovingModel model, Domain domain)
{
    /// <summary>The formula for the hull of some corners, or null if there are too many for their solutions to share one.</summary>
    public ImmutableArray<ParametricColumn>? Through(Probe probe, IReadOnlyList<Triple> corners)
    {
        model.ThrowIfInterrupted();
        if (model.Inside != SolveStatus.Optimal)
            return ImmutableArray<ParametricColumn>.Empty;
        if (model.MovesCosts)
            return probe.Values.Select(entry => new ParametricColumn(entry.Column, new(entry.Value, 0, 0))).ToImmutableArray();

        // The formula is fixed by a finite corner and the two longest independent steps from it.
        var start = corners.Where(corner => corner.IsFinite).MinBy(corner => corner.Reach);
        Triple Step(Triple corner) => corner - (corner.W * start);
        var far = corners.MaxBy(corner => Step(corner).Reach);
        var wide = corners.MaxBy(corner => Math.Abs(Step(far).Cross(Step(corner)).W));
        var (a, b) = (Step(far), Step(wide));
        var (alongFar, alongWide) = a.Cross(b).W is var area && Math.Abs(area) > LinearForm.Resolution * a.Reach * b.Reach
            ? (1 / area * new Triple(0, b.Y, -b.X), 1 / area * new Triple(0, -a.Y, a.X))
            : (a.Reach > 0 ? 1 / a.Dot(a) * a : default, default(Triple));

        var solutions = corners.Distinct().ToDictionary(corner => corner, corner => domain.ProbeAt(corner).Values.ToDictionary());
        var others = solutions.Where(other => other.Key != start && other.Key != far && (other.Key != wide || alongWide == default))
            .ToList();
        var formula = ImmutableArray.CreateBuilder<ParametricColumn>();
        foreach (var j in solutions.Values.SelectMany(solution => solution.Keys).Distinct().Order())
        {
            var value = solutions[start].GetValueOrDefault(j);
            double Rise(Triple corner) => Difference(solutions[corner].GetValueOrDefault(j), corner.W * value);
            var slopes = default(LinearForm).Plus(Rise(far) * alongFar).Plus(Rise(wide) * alongWide).Cleaned.Rates;
            var column = slopes with { W = Difference(value, slopes.Dot(start)) };
            if (others.Exists(other => !Agree(column.Dot(other.Key), other.Value.GetValueOrDefault(j))))
                return null;
            if (column != default)
                formula.Add(new(j, column.ToFunction()));
        }

        return formula.ToImmutable();
    }

    /// <summary>The formula for a point, an interval or a triangle, which always has one.</summary>
    public ImmutableArray<ParametricColumn> Across(Probe probe, params Triple[] corners) => Through(probe, corners)
        ?? throw new AnalysisStoppedException(SolveStatus.Failed, "A parametric region is too thin to be told from rounding.");

    private static double Difference(double a, double b) => Math.Abs(a - b) > LinearForm.Resolution * Math.Abs(a) ? a - b : 0;

    private static bool Agree(double a, double b) => Math.Abs(a - b) <= 100 * LinearForm.Resolution * Math.Max(1, Math.Abs(b));
}
