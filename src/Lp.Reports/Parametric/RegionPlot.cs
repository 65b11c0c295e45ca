using Lp.Reports.Charts;
using Lp.Reports.Pages;
using static Lp.Reports.Pages.Figures;

namespace Lp.Reports.Parametric;

/// <summary>The regions of two parameters, numbered as in their table.</summary>
internal static class RegionPlot
{
    private const int MostLabels = 40;

    /// <summary>Corners this many times further out than the median one would leave the rest a speck, and are left outside.</summary>
    private const double Outlying = 20;

    public static Markup Of(ParametricResult result)
    {
        var corners = result.Regions.SelectMany(Landmarks).OrderBy(point => double.Hypot(point.X, point.Y)).ToList();
        var median = corners.Select(point => double.Hypot(point.X, point.Y)).Where(reach => reach > 0).ToList() is [_, ..] reaches
            ? reaches[reaches.Count / 2]
            : 0;
        var near = corners.Where(point => double.Hypot(point.X, point.Y) <= Outlying * median).ToList();
        var across = Axis.Linear("t1", near.Select(point => point.X).Append(0), margin: 0.4);
        var up = Axis.Linear("t2", near.Select(point => point.Y).Append(0), margin: 0.4);
        var chart = new Chart("The regions in the plane of t1 and t2", across, up) { IsSquare = true };
        var frame = ConvexRegion.Box(across.Low, up.Low, across.High, up.High);
        Tone[] tones = [Tone.First, Tone.Second, Tone.Good, Tone.Muted];
        foreach (var (k, region) in result.Regions.Index())
        {
            var tone = region.Value is null ? Tone.Warning : tones[k % tones.Length];
            var outline = Clip(frame, region).Corners;
            var shape = outline.Select(at => (at.X, at.Y)).ToList();
            if (shape.Count == 0)
                continue;

            // Where the picture cuts a region off there is no line, so that it is seen to go on.
            chart.Polygon(shape, tone);
            foreach (var (j, _) in outline.Index().Where(corner => corner.Item.Edge.Source != ConvexRegion.Frame))
                chart.Line([shape[j], shape[(j + 1) % shape.Count]], tone, Stroke.Thin);
            if (result.Regions.Length <= MostLabels)
                chart.Label((shape.Average(at => at.X), shape.Average(at => at.Y)), Count(k + 1), tone);
        }

        var rest = result.Elsewhere is { } status
            ? $"Outside the regions the model is {ParametricWords.Word(status)}."
            : "The regions cover the plane.";
        var far = near.Count < corners.Count ? " The farthest corners are outside the picture." : "";
        chart.Dot((0, 0), Tone.Muted, tip: "The model as given");
        return Page.Section("Regions", isWide: true, chart.Draw(), Page.Caption($"The dot is the model as given. {rest}{far}"));
    }

    /// <summary>A region's corners, or if it has none, the point of each side that is nearest to the origin.</summary>
    private static List<(double X, double Y)> Landmarks(ParametricRegion region)
    {
        var all = Clip(ConvexRegion.Plane, region).Corners;
        bool IsSide(int k) => all[k % all.Count].Edge.Source != ConvexRegion.Frame;
        var corners = all.Where((_, k) => IsSide(k) && IsSide(k + all.Count - 1)).Select(at => (at.X, at.Y)).ToList();
        return corners.Count > 0 ? corners : [.. HalfPlanes(region).Select(side => (side.A * side.C, side.B * side.C))];
    }

    private static ConvexRegion Clip(ConvexRegion frame, ParametricRegion region) =>
        HalfPlanes(region).Aggregate(frame, (shape, side) => shape.Cut(side));

    private static IEnumerable<HalfPlane> HalfPlanes(ParametricRegion region) =>
        region.Sides.SelectMany(side => HalfPlane.Between(-side.Constant, side.First, side.Second, double.PositiveInfinity, 0));
}
