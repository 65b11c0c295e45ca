namespace Lp;

/// <summary>The points with <c>A x + B y &lt;= C</c>. <c>Source</c> is the row that says so, or a negative number.</summary>
internal readonly record struct HalfPlane(double A, double B, double C, int Source)
{
    /// <summary>The sides of <c>lower &lt;= a x + b y &lt;= upper</c> that exist, each with a unit normal unless it has none.</summary>
    public static IEnumerable<HalfPlane> Between(double lower, double a, double b, double upper, int source)
    {
        var length = double.Hypot(a, b) is > 0 and var norm ? norm : 1;
        if (double.IsFinite(lower / length))
            yield return new HalfPlane(-a / length, -b / length, -lower / length, source);
        if (double.IsFinite(upper / length))
            yield return new HalfPlane(a / length, b / length, upper / length, source);
    }

    /// <summary>-1 inside, 1 outside, and 0 on the line within rounding, so that an equation leaves a segment and not nothing.</summary>
    public int SideOf(double x, double y)
    {
        var excess = (A * x) + (B * y) - C;
        var rounding = 1e-13 + (1e-12 * (Math.Abs(A * x) + Math.Abs(B * y) + Math.Abs(C)));
        return excess > rounding ? 1 : excess < -rounding ? -1 : 0;
    }
}

/// <summary>
/// A convex polygon, cut by one half-plane after another. Each corner is computed from the two lines that meet in it, so it keeps its
/// digits however large the first box was. A segment or a point is a polygon whose corners coincide.
/// </summary>
internal sealed class ConvexRegion
{
    /// <summary>The source of the sides of the box that a region starts as.</summary>
    public const int Frame = -2;

    /// <summary>The source of a column's bounds.</summary>
    public const int Bound = -1;

    /// <summary>A region that reaches this far is taken to have no end.</summary>
    private const double Horizon = 1e15;

    private ConvexRegion(List<Corner> corners) => Corners = corners;

    public static ConvexRegion Plane => Box(-Horizon, -Horizon, Horizon, Horizon);

    /// <summary>The corners, anticlockwise. An empty region has none.</summary>
    public IReadOnlyList<Corner> Corners { get; }

    public static ConvexRegion Box(double left, double bottom, double right, double top) => new(
    [
        new(left, bottom, new(0, -1, -bottom, Frame)), new(right, bottom, new(1, 0, right, Frame)),
        new(right, top, new(0, 1, top, Frame)), new(left, top, new(-1, 0, -left, Frame)),
    ]);

    /// <summary>Where two lines meet, or null if they are parallel.</summary>
    public static (double X, double Y)? Meet(HalfPlane p, HalfPlane q) =>
        (p.A * q.B) - (p.B * q.A) is var determinant && Math.Abs(determinant) > 1e-15
            ? (((p.C * q.B) - (p.B * q.C)) / determinant, ((p.A * q.C) - (p.C * q.A)) / determinant)
            : null;

    public ConvexRegion Cut(HalfPlane cut)
    {
        var first = 0;
        while (first < Corners.Count && cut.SideOf(Corners[first].X, Corners[first].Y) <= 0)
            first++;
        if (first == Corners.Count)
            return this;

        var kept = new List<Corner>();
        for (var k = 0; k < Corners.Count; k++)
        {
            var (from, to) = (Corners[k], Corners[(k + 1) % Corners.Count]);
            var (side, next) = (cut.SideOf(from.X, from.Y), cut.SideOf(to.X, to.Y));
            if (side <= 0)
                kept.Add(from);
            if (side <= 0 == next <= 0)
                continue;
            var inner = side <= 0 ? from : to;
            var (x, y) = (side == 0 || next == 0 ? null : Meet(from.Edge, cut)) ?? (inner.X, inner.Y);
            kept.Add(new Corner(x, y, side <= 0 ? cut : from.Edge));
        }

        return new ConvexRegion(kept);
    }

    /// <summary>A corner, and the side that leads from it to the next.</summary>
    public readonly record struct Corner(double X, double Y, HalfPlane Edge);
}
