using Lp.Reports.Charts;
using Lp.Reports.Journals;

namespace Lp.Reports.Solves;

/// <summary>The geometry of a model of two columns: its region, and a window that shows the region's corners and the path.</summary>
internal sealed class PlaneView
{
    public PlaneView(PlaneLine plane, IReadOnlyList<(double X, double Y)> path)
    {
        var whole = Cut(ConvexRegion.Plane, plane.Sides).Corners;
        Vertices = [.. whole.Where((corner, k) => IsReal(corner.Edge) && IsReal(whole[(k + whole.Count - 1) % whole.Count].Edge))
            .Select(corner => (corner.X, corner.Y)).DistinctBy(corner => ((float)corner.X, (float)corner.Y))];
        (IsEmpty, IsUnbounded) = (whole.Count == 0, whole.Any(corner => !IsReal(corner.Edge)));

        // Without enough corners to span a window, the lines' crossings and their points nearest the origin do.
        List<(double X, double Y)> sights = [.. Vertices, .. path];
        if (Vertices.Count < 2)
        {
            var lines = plane.Sides.Where(side => (side.A, side.B) != (0, 0)).Take(12).ToArray();
            sights.AddRange(lines.Select(line => (line.A * line.C, line.B * line.C)));
            sights.AddRange(lines.SelectMany(first => lines.Select(second => ConvexRegion.Meet(first, second))).OfType<(double, double)>());
        }

        var (xs, ys) = (RangeOf(sights.Select(sight => sight.X)), RangeOf(sights.Select(sight => sight.Y)));
        var longer = Math.Max(xs.High - xs.Low, ys.High - ys.Low) is > 0 and var length ? length : Math.Max(1, Math.Abs(xs.Low));
        var isAlike = Math.Min(xs.High - xs.Low, ys.High - ys.Low) is var shorter && (shorter > longer / 3 || shorter < longer * 1e-12);
        (Across, Up) = (AxisOf(plane.Columns[0], xs), AxisOf(plane.Columns[1], ys));
        Window = ConvexRegion.Box(Across.Low, Up.Low, Across.High, Up.High);
        Visible = Cut(Window, plane.Sides);

        // Like ranges get one scale, so that angles are true. An unbounded region gets room in which to be seen going on.
        Axis AxisOf(string name, (double Low, double High) range)
        {
            var span = isAlike ? longer : range.High - range.Low;
            return Axis.Linear(name, [range.Low, range.Low + (span * (IsUnbounded ? 1.4 : 1))], IsUnbounded || IsEmpty ? 0.2 : 0.14);
        }
    }

    /// <summary>The region's corners, each once.</summary>
    public IReadOnlyList<(double X, double Y)> Vertices { get; }

    public bool IsEmpty { get; }

    public bool IsUnbounded { get; }

    public Axis Across { get; }

    public Axis Up { get; }

    public ConvexRegion Window { get; }

    /// <summary>The part of the region that lies in the window.</summary>
    public ConvexRegion Visible { get; }

    public static bool IsReal(HalfPlane edge) => edge.Source != ConvexRegion.Frame;

    /// <summary>The ends of a half-plane's line in the window, or null if it passes outside.</summary>
    public ((double X, double Y) From, (double X, double Y) To)? Chord(HalfPlane side)
    {
        var corners = Window.Cut(side).Corners;
        for (var k = 0; k < corners.Count; k++)
        {
            if (corners[k].Edge == side)
                return ((corners[k].X, corners[k].Y), (corners[(k + 1) % corners.Count].X, corners[(k + 1) % corners.Count].Y));
        }

        return null;
    }

    /// <summary>The point reached by going along a normal as the eye sees it, for a share of the window's side.</summary>
    public (double X, double Y) Along((double X, double Y) from, double a, double b, double share)
    {
        var (width, height) = (Across.High - Across.Low, Up.High - Up.Low);
        var length = double.Hypot(a * width, b * height);
        return (from.X + (share * width * (a * width / length)), from.Y + (share * height * (b * height / length)));
    }

    private static ConvexRegion Cut(ConvexRegion region, HalfPlane[] sides) => sides.Aggregate(region, (rest, side) => rest.Cut(side));

    private static (double Low, double High) RangeOf(IEnumerable<double> values) =>
        values.Where(value => Math.Abs(value) < 1e100).DefaultIfEmpty().ToArray() is var known ? (known.Min(), known.Max()) : default;
}
