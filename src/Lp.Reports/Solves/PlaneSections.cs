using Lp.Reports.Charts;
using Lp.Reports.Journals;
using Lp.Reports.Pages;
using static Lp.Reports.Pages.Figures;

namespace Lp.Reports.Solves;

/// <summary>A model of two columns, solved graphically: the feasible region, the objective's direction, and the pivots' path.</summary>
internal static class PlaneSections
{
    /// <summary>More names or numbers than this would cover the picture.</summary>
    private const int MostLabels = 12;

    /// <summary>The most pivots in the table.</summary>
    public const int MostRows = 20;

    public static IEnumerable<Markup> Of(JournalDigest journal)
    {
        if (journal.Plane is not { } plane)
            yield break;

        var view = new PlaneView(plane, journal.Path);
        const string Description = "The feasible region, the objective's direction and the path of the pivots";
        var chart = new Chart(Description, view.Across, view.Up) { IsSquare = true };
        DrawRegion(chart, plane, view);
        DrawObjective(chart, journal, plane, view);
        DrawPath(chart, journal);
        (string Name, Tone Tone, bool IsShown)[] keys =
        [
            ("feasible", Tone.First, !view.IsEmpty), ("excluded by a row or bound", Tone.Muted, view.IsEmpty),
            ("objective improves", Tone.Good, plane.Costs is not [0, 0]), ("pivots", Tone.Second, journal.Path.Count > 0),
        ];
        var inexact = plane.IsExact ? "" : " It has more sides than are drawn, so it is a little smaller than it looks.";
        yield return Page.Section(
            "Feasible region",
            isWide: false,
            chart.Draw(),
            Page.Legend(keys.Where(key => key.IsShown).Select(key => (key.Name, key.Tone))),
            Page.Caption(Describe(view) + inexact));
        if (journal.Steps.Count > 0)
            yield return Steps(journal, plane);
    }

    private static string Describe(PlaneView view) => view switch
    {
        { IsEmpty: true } => "The region is empty: every point is excluded.",
        { IsUnbounded: true } => "The region is unbounded: it goes on past the edge of the picture.",
        { Vertices.Count: 1 } => "The region is a single point.",
        { Vertices.Count: 2 } => "The region is a segment.",
        _ => $"The region has {view.Vertices.Count} corners.",
    };

    private static void DrawRegion(Chart chart, PlaneLine plane, PlaneView view)
    {
        var named = new HashSet<int>();
        foreach (var side in plane.Sides)
        {
            if (view.Chord(side) is not var (from, to))
                continue;
            if (view.IsEmpty && plane.Rows.Length <= MostLabels)
                chart.Polygon(view.Window.Cut(new(-side.A, -side.B, -side.C, side.Source)).Corners.Select(at => (at.X, at.Y)), Tone.Muted);
            chart.Line([from, to], Tone.Muted, Stroke.Thin);
            if (side.Source >= 0 && plane.Rows.Length <= MostLabels && named.Add(side.Source))
                chart.Label(Between(from, to, 0.05), Short(plane.Rows[side.Source], 16), Tone.Muted);
        }

        var corners = view.Visible.Corners;
        chart.Polygon(corners.Select(corner => (corner.X, corner.Y)), Tone.First);
        foreach (var (from, to) in corners.Zip(corners.Skip(1).Concat(corners.Take(1))).Where(edge => PlaneView.IsReal(edge.First.Edge)))
            chart.Line([(from.X, from.Y), (to.X, to.Y)], Tone.First);
        foreach (var vertex in view.Vertices.Count <= MostRows ? view.Vertices : [])
            chart.Dot(vertex, Tone.First, view.Vertices.Count == 1 ? 9 : 4, Coordinates(vertex));
    }

    /// <summary>A level line, through the optimum if there is one, and the arrow across it.</summary>
    private static void DrawObjective(Chart chart, JournalDigest journal, PlaneLine plane, PlaneView view)
    {
        if (plane.Costs is [0, 0])
            return;
        var sign = journal.Start!.IsMaximum ? 1 : -1;
        var (a, b) = (sign * plane.Costs[0], sign * plane.Costs[1]);
        var corners = view.Visible.Corners.Count > 0 ? view.Visible.Corners : view.Window.Corners;
        var through = journal.End?.Status != "optimal" ? (corners.Average(corner => corner.X), corners.Average(corner => corner.Y))
            : journal.Path is [.., var last] ? last
            : corners.Select(corner => (corner.X, corner.Y)).MaxBy(corner => (a * corner.X) + (b * corner.Y));
        var level = (a * through.Item1) + (b * through.Item2);
        foreach (var side in HalfPlane.Between(double.NegativeInfinity, a, b, level, ConvexRegion.Bound))
        {
            if (view.Chord(side) is var (from, to))
                chart.Line([from, to], Tone.Good, Stroke.Dashed);
        }

        chart.Arrow(through, view.Along(through, a, b, 0.1), Tone.Good);
    }

    /// <summary>Degenerate pivots stay where they are, so their numbers share a label.</summary>
    private static void DrawPath(Chart chart, JournalDigest journal)
    {
        var path = journal.Path;
        var stops = Runs.Of([.. path.Select(point => ((float)point.X, (float)point.Y))]).ToArray();
        foreach (var (from, to) in stops.Zip(stops.Skip(1), (first, second) => (path[first.Start], path[second.Start])))
            chart.Line([from, to], Tone.Second).Arrow(from, Between(from, to, 0.6), Tone.Second);
        foreach (var (start, length, _) in stops)
        {
            chart.Dot(path[start], Tone.Second, 5, Coordinates(path[start]));
            if (stops.Length <= MostLabels)
                chart.Label(path[start], length == 1 ? $"{start}" : $"{start}–{start + length - 1}", Tone.Second);
        }
    }

    private static Markup Steps(JournalDigest journal, PlaneLine plane)
    {
        // A plugin need not report its points, and then they cannot be matched with the pivots.
        var hasPoints = journal.PathLength > journal.Steps.Count;
        var rows = journal.Steps.Take(MostRows).Select((step, k) => new object[]
        {
            k + 1, Short(step.Entering ?? "–", 16), Short(step.Leaving ?? "–", 16),
            hasPoints ? Coordinates(journal.Path[k + 1]) : "–", Number(step.Objective, 6),
        });
        return Page.Section(
            "Path of the pivots",
            isWide: false,
            Page.Table(
                ["Pivot", "Enters", "Leaves", $"({Short(plane.Columns[0], 10)}, {Short(plane.Columns[1], 10)})", "Objective"],
                hasPoints ? rows.Prepend([0, "", "", Coordinates(journal.Path[0]), ""]) : rows),
            Page.Caption("A name in brackets is a row's slack. "
                + "A dual method, or a first phase, moves outside the region until it is feasible."
                + (journal.Steps.Count > MostRows ? $" These are the first {MostRows} pivots." : "")));
    }

    private static (double X, double Y) Between((double X, double Y) from, (double X, double Y) to, double share) =>
        (double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share));

    private static string Coordinates((double X, double Y) point) => $"({Number(point.X, 5)}, {Number(point.Y, 5)})";
}
