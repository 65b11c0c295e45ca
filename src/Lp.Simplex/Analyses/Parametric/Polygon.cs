namespace Lp.Simplex.Parametric;

/// <summary>
/// A convex part of one quadrant of the parameters, whose corners may lie at infinity. With two corners it is an interval.
/// Within a quadrant no coordinate changes sign, so a new corner is a sum without cancellation.
/// </summary>
internal sealed class Polygon(List<(Triple At, Triple Side)> corners)
{
    /// <summary>Each corner, with the function that is zero on the side from it to the next, and positive inside.</summary>
    public List<(Triple At, Triple Side)> Corners => corners;

    public IEnumerable<Triple> Points => corners.Select(corner => corner.At);

    /// <summary>-1 if there is no finite point, 0 for a point, 1 for an interval and 2 for an area.</summary>
    public int Dimension => corners.Exists(corner => corner.At.IsFinite) ? Math.Min(corners.Count, 3) - 1 : -1;

    /// <summary>The two halves of the line, or the four quadrants of the plane.</summary>
    public static IEnumerable<Polygon> Orthants(bool isPlane)
    {
        foreach (var across in (Triple[])[new(0, 1, 0), new(0, -1, 0)])
        {
            if (!isPlane)
                yield return new([(Triple.Origin, default), (across, default)]);
            foreach (var up in isPlane ? (Triple[])[new(0, 0, 1), new(0, 0, -1)] : [])
                yield return new([(Triple.Origin, up), (across, Triple.Origin), (up, across)]);
        }
    }

    /// <summary>Whether the function has this sign at any corner.</summary>
    public bool Reaches(LinearForm form, int sign)
    {
        foreach (var (at, _) in corners)
        {
            if (form.SignAt(at) == sign)
                return true;
        }

        return false;
    }

    /// <summary>Whether the function is positive at every corner.</summary>
    public bool IsInside(LinearForm form)
    {
        foreach (var (at, _) in corners)
        {
            if (form.SignAt(at) <= 0)
                return false;
        }

        return true;
    }

    /// <summary>The part where the function is not negative.</summary>
    public Polygon Cut(LinearForm form)
    {
        if (!Reaches(form, -1))
            return this;
        var kept = new List<(Triple At, Triple Side)>();
        for (var k = 0; k < corners.Count; k++)
        {
            var ((from, side), to) = (corners[k], corners[(k + 1) % corners.Count].At);
            var (here, next) = (form.SignAt(from), form.SignAt(to));
            if (here >= 0)
                kept.Add((from, here == 0 && next < 0 ? form.Rates : side));
            if (here * next >= 0)
                continue;
            var crossing = (Math.Abs(form.Rates.Dot(to)) * from) + (Math.Abs(form.Rates.Dot(from)) * to);
            kept.Add((crossing.Normalised, here > 0 ? form.Rates : side));
        }

        // An interval is crossed there and back.
        return new([.. kept.DistinctBy(corner => corner.At)]);
    }
}
