using Lp.Reports.Pages;

namespace Lp.Reports.Charts;

internal enum Stroke
{
    Bold,
    Thin,
    Dashed,
}

/// <summary>
/// A plot in the coordinates of two axes. Shapes lie in an inner picture that stretches with the page and clips them. Text and dots are
/// placed by percentages outside it, so they keep their size on any screen with no script.
/// </summary>
/// <param name="description">What the chart shows, for those who cannot see it.</param>
/// <param name="across">The horizontal axis.</param>
/// <param name="up">The vertical axis.</param>
internal sealed class Chart(string description, Axis across, Axis up)
{
    private readonly List<Markup> _shapes = [];
    private readonly List<Markup> _marks = [];

    /// <summary>Whether the plot is as high as it is wide, so that angles in it are true.</summary>
    public bool IsSquare { get; init; }

    public Chart Line(IEnumerable<(double X, double Y)> points, Tone tone, Stroke stroke = Stroke.Bold) =>
        Shape(Markup.Of($"<polyline class=\"line {stroke.ToString().ToLowerInvariant()} {tone.Class()}\" points=\"{Trace(points)}\"/>"));

    public Chart Polygon(IEnumerable<(double X, double Y)> corners, Tone tone) =>
        Shape(Markup.Of($"<polygon class=\"area {tone.Class()}\" points=\"{Trace(corners)}\"/>"));

    /// <summary>A line with a dot at its end, or at each of a few points.</summary>
    public Chart Series(IReadOnlyList<(double X, double Y)> points, Tone tone)
    {
        foreach (var point in points.Count <= 12 ? points : [points[^1]])
            Dot(point, tone);
        return Line(points, tone);
    }

    /// <summary>Many small dots, in one shape.</summary>
    public Chart Scatter(IEnumerable<(double X, double Y)> points, Tone tone)
    {
        var dots = Markup.Join(points.Select(point => Markup.Of($"M{X(point):0.##} {Y(point):0.##}h0")));
        return Shape(Markup.Of($"<path class=\"line scatter {tone.Class()}\" d=\"{dots}\"/>"));
    }

    /// <summary>A dot, unless it lies outside the axes. The tip shows under the pointer.</summary>
    public Chart Dot((double X, double Y) at, Tone tone, double radius = 3.5, string? tip = null)
    {
        var title = tip is null ? default : Markup.Of($"<title>{tip}</title>");
        var place = Markup.Of($"cx=\"{X(at):0.##}%\" cy=\"{Y(at):0.##}%\"");
        return Mark(at, Markup.Of($"<circle class=\"dot {tone.Class()}\" {place} r=\"{radius}\">{title}</circle>"));
    }

    /// <summary>Text beside a point, on the side where there is room.</summary>
    public Chart Label((double X, double Y) at, string text, Tone tone)
    {
        var (anchor, dx, dy) = (X(at) > 70 ? "end" : "start", X(at) > 70 ? -7 : 7, Y(at) < 8 ? 16 : -7);
        var place = Markup.Of($"x=\"{X(at):0.##}%\" y=\"{Y(at):0.##}%\" dx=\"{dx}\" dy=\"{dy}\" text-anchor=\"{anchor}\"");
        return Mark(at, Markup.Of($"<text class=\"label {tone.Class()}\" {place}>{text}</text>"));
    }

    /// <summary>An arrow, unless an end has overflowed. Its head is true only on a square chart.</summary>
    public Chart Arrow((double X, double Y) from, (double X, double Y) to, Tone tone)
    {
        var angle = double.RadiansToDegrees(Math.Atan2(Y(to) - Y(from), X(to) - X(from)));
        if (double.IsNaN(angle))
            return this;
        var place = Markup.Of($"translate({X(to):0.##} {Y(to):0.##}) rotate({angle:0.#})");
        var head = Markup.Of($"<path class=\"head {tone.Class()}\" d=\"M.8 0L-3 1.5V-1.5z\" transform=\"{place}\"/>");
        return Line([from, to], tone).Shape(head);
    }

    public Markup Draw()
    {
        var rules = up.Ticks.Select(tick => (At: 100 * (1 - up.ShareOf(tick.Value)), tick.Label)).Select(tick => Markup.Join([
            Markup.Of($"<line class=\"grid\" x2=\"100%\" y1=\"{tick.At:0.##}%\" y2=\"{tick.At:0.##}%\"/>"),
            Markup.Of($"<text x=\"-6\" y=\"{tick.At:0.##}%\" dy=\"4\" text-anchor=\"end\">{tick.Label}</text>")]));
        var posts = across.Ticks.Select(tick => (At: 100 * across.ShareOf(tick.Value), tick.Label)).Select(tick => Markup.Join([
            Markup.Of($"<line class=\"grid\" y2=\"100%\" x1=\"{tick.At:0.##}%\" x2=\"{tick.At:0.##}%\"/>"),
            Markup.Of($"<text x=\"{tick.At:0.##}%\" y=\"100%\" dy=\"17\" text-anchor=\"middle\">{tick.Label}</text>")]));
        var margin = 1.5 + up.Ticks.Select(tick => tick.Label.Length).DefaultIfEmpty().Max();
        return Markup.Of($"""
            <figure class="{(IsSquare ? "square" : "oblong")}"><figcaption>{up.Title}</figcaption>
            <div class="plot" style="padding-left:{margin}ch"><svg role="img" aria-label="{description}">{Markup.Join(rules.Concat(posts))}
            <svg viewBox="0 0 100 100" preserveAspectRatio="none">{Markup.Join(_shapes)}</svg>
            {Markup.Join(_marks)}</svg></div><div class="caption across" style="margin:0 1rem 0 {margin}ch">{across.Title}</div></figure>

            """);
    }

    private double X((double X, double Y) point) => 100 * across.ShareOf(point.X);

    private double Y((double X, double Y) point) => 100 * (1 - up.ShareOf(point.Y));

    private Markup Trace(IEnumerable<(double X, double Y)> points) => Markup.Join(
        points.Where(point => !double.IsNaN(X(point) + Y(point))).Select(point => Markup.Of($"{X(point):0.##},{Y(point):0.##} ")));

    private Chart Shape(Markup shape)
    {
        _shapes.Add(shape);
        return this;
    }

    private Chart Mark((double X, double Y) at, Markup mark)
    {
        if (X(at) is > -0.01 and < 100.01 && Y(at) is > -0.01 and < 100.01)
            _marks.Add(mark);
        return this;
    }
}
