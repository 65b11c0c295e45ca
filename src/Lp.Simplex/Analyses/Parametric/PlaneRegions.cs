namespace Lp.Simplex.Parametric;

/// <summary>Joins the cells of two parameters into regions, each with one formula for the value and one for a solution.</summary>
internal static class PlaneRegions
{
    private static readonly Triple[] Axes = [new(0, 1, 0), new(0, -1, 0), new(0, 0, 1), new(0, 0, -1)];

    public static IEnumerable<ParametricRegion> Of(List<Cell> cells, MovingModel model, Domain domain)
    {
        var formula = new SolutionFormula(model, domain);
        foreach (var group in cells.GroupBy(cell => cell.Probe, cell => cell.Shape))
        {
            ParametricRegion Region(Polygon[] parts, ImmutableArray<ParametricColumn> solution) =>
                new([.. SidesOf(parts)], InsideOf(parts[0]), model.Inside, model.ValueOf(group.Key), solution);
            if (formula.Through(group.Key, [.. group.SelectMany(part => part.Points)]) is { } whole)
            {
                yield return Region([.. group], whole);
                continue;
            }

            // Among several optimal solutions, those at the corners need not share a formula. Any three do.
            foreach (var triangle in group.SelectMany(Triangles))
                yield return Region([triangle], formula.Across(group.Key, [.. triangle.Points]));
        }
    }

    private static IEnumerable<Polygon> Triangles(Polygon part)
    {
        var (corners, first) = (part.Corners, part.Corners.FindIndex(corner => corner.At.IsFinite));
        if (corners.Count <= 3)
            yield return part;
        for (var k = 1; corners.Count > 3 && k + 1 < corners.Count; k++)
        {
            var (a, b, c) = (corners[first], corners[(first + k) % corners.Count], corners[(first + k + 1) % corners.Count]);
            var turn = Math.Sign(a.At.Cross(b.At).Dot(c.At));
            var (opening, closing) = (k == 1 ? a.Side : turn * a.At.Cross(b.At), k + 2 == corners.Count ? c.Side : turn * c.At.Cross(a.At));
            if (turn != 0)
                yield return new([(a.At, opening), b, (c.At, closing)]);
        }
    }

    /// <summary>The sides of the parts' union: not the horizon, and not the axes along which the parts meet.</summary>
    private static IEnumerable<AffineFunction> SidesOf(Polygon[] parts)
    {
        bool Bounds(Triple side) => !Array.Exists(parts, part => part.Reaches(LinearForm.Exactly(side), -1));
        var sides = parts[0].Dimension == 2
            ? parts.SelectMany(part => part.Corners, (_, corner) => corner.Side).Where(side => !Axes.Contains(side) || Bounds(side))
            : LineThrough(parts[0]).Concat(parts.SelectMany(BoxAround).Where(Bounds));
        return sides.Where(side => side.Reach > 0).Select(side => (1 / Math.Max(side.Abs.X, side.Abs.Y) * side).ToFunction()).Distinct();
    }

    private static Triple[] LineThrough(Polygon part) => part.Corners is [var (a, _), var (b, _)] ? [a.Cross(b), b.Cross(a)] : [];

    private static IEnumerable<Triple> BoxAround(Polygon part) =>
        part.Points.Where(point => point.IsFinite).SelectMany(point => Axes.Select(axis => axis with { W = -axis.Dot(point) }));

    private static (double First, double Second) InsideOf(Polygon part)
    {
        var centre = part.Points.Aggregate((sum, point) => sum + point).Normalised;
        return (centre.X + 0.0, centre.Y + 0.0);
    }
}
