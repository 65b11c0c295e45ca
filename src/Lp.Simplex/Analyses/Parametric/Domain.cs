using System.Globalization;

namespace Lp.Simplex.Parametric;

/// <summary>
/// Where the moving data leave the model feasible and bounded. It is convex, so it is found from outside: a corner that fails gives a ray
/// or Farkas multipliers, which cut it off, until every corner holds.
/// </summary>
internal sealed class Domain(MovingModel model, bool isPlane)
{
    /// <summary>Rounding can put a border point outside. It then moves inwards by the least of these shares that helps.</summary>
    private static readonly double[] Nudges = [0, 1e-13, 1e-11, 1e-9, 1e-8, 1e-7];

    private readonly Dictionary<Triple, Probe> _probes = [];

    /// <summary>The domain's part in each orthant that has one.</summary>
    public List<Polygon> Parts { get; private set; } = [.. Polygon.Orthants(isPlane)];

    /// <summary>Whether the domain is the whole line or plane.</summary>
    public bool IsEverything { get; private set; } = true;

    private IEnumerable<Triple> Corners => Parts.SelectMany(part => part.Points);

    public void Find()
    {
        while (Corners.Where(corner => !_probes.ContainsKey(corner)).Take(1).ToArray() is [var corner])
        {
            var probe = model.Solve(corner);
            if (probe is { IsInside: true })
                _probes[corner] = probe;
            else if (probe is not null && KeepingOrigin(probe.Form) is var cut && cut.SignAt(corner) < 0)
                (Parts, IsEverything) = ([.. Parts.Select(part => part.Cut(cut)).Where(part => part.Dimension >= 0)], false);
            else
                ProbeAt(corner);
        }

        // An orthant that the domain only touches has nothing of its own.
        var dimension = Parts.Select(part => part.Dimension).DefaultIfEmpty().Max();
        static string Outline(Polygon part) => string.Join(' ', part.Points.Select(Key).Order(StringComparer.Ordinal));
        Parts = [.. Parts.Where(part => part.Dimension == dimension).DistinctBy(Outline)];
    }

    /// <summary>The solve at a point of the domain, which is made once.</summary>
    /// <exception cref="AnalysisStoppedException">There is none.</exception>
    public Probe ProbeAt(Triple point)
    {
        if (_probes.TryGetValue(point, out var known))
            return known;
        var size = Math.Max(1, point.Reach);
        var inwards = Corners.Where(corner => point.IsFinite || !corner.IsFinite)
            .Aggregate(default(Triple), (sum, corner) => sum + (size / Math.Max(size, corner.Reach) * corner));
        foreach (var isCold in (bool[])[false, true])
        {
            foreach (var nudge in Nudges)
            {
                if (model.Solve(nudge == 0 ? point : (point + (nudge * inwards)).Normalised, isCold) is { IsInside: true } probe)
                    return _probes[point] = probe;
            }
        }

        var numbers = isPlane ? Key(point with { W = 1 }) : point.X.ToString(CultureInfo.InvariantCulture);
        var place = $"{(point.IsFinite ? "at" : "far out along")} {numbers}";
        throw new AnalysisStoppedException(SolveStatus.Failed, $"Rounding errors kept the parametric analysis from an optimum {place}.");
    }

    private static string Key(Triple point) =>
        string.Create(CultureInfo.InvariantCulture, $"({point.X + 0.0}, {point.Y + 0.0}){(point.IsFinite ? "" : " t")}");

    /// <summary>A model that was solved within tolerances stays solved, even if a cut would miss it by less than those.</summary>
    private LinearForm KeepingOrigin(LinearForm cut) =>
        _probes.ContainsKey(Triple.Origin) ? cut with { Rates = cut.Rates with { W = Math.Max(0, cut.Rates.W) } } : cut;
}
