using Lp.Reports.Charts;
using Lp.Reports.Pages;
using static Lp.Reports.Pages.Figures;

namespace Lp.Reports.Parametric;

/// <summary>The value function of one parameter, with its breakpoints, and a band where there is no optimum.</summary>
internal static class ValuePlot
{
    private const int MostDots = 200;

    /// <summary>A plot of all the breakpoints, and one of those nearest to zero if the far ones would crowd them out.</summary>
    public static IEnumerable<Markup> Of(ParametricResult result)
    {
        double[] places = [.. result.Breakpoints.Select(point => point.At).OrderBy(Math.Abs)];
        yield return Draw("Optimal value", result, places);
        var near = places[..((places.Length + 1) / 2)];
        if (near.Length > 2 && Math.Abs(places[^1]) > 20 * Math.Abs(near[^1]))
            yield return Draw("Near t = 0", result, near);
    }

    private static Markup Draw(string heading, ParametricResult result, double[] places)
    {
        var across = Axis.Linear("t", places.Append(0), margin: 0.15);
        var shown = result.Pieces.Where(piece => piece.To >= across.Low && piece.From <= across.High)
            .Select(piece => piece with { From = Math.Max(piece.From, across.Low), To = Math.Min(piece.To, across.High) }).ToList();
        List<(double X, double Y)> line =
            [.. shown.SelectMany(piece => piece.Value is { } value ? new[] { piece.From, piece.To }.Select(t => (t, value.At(t))) : [])];
        var up = Axis.Linear("objective", line.Select(point => point.Y), margin: 0.1);
        var chart = new Chart("The optimal value against t", across, up);
        foreach (var piece in shown.Where(piece => piece.Value is null))
        {
            var tone = piece.Status == SolveStatus.Infeasible ? Tone.Bad : Tone.Warning;
            chart.Polygon([(piece.From, up.Low), (piece.To, up.Low), (piece.To, up.High), (piece.From, up.High)], tone);
            chart.Label((piece.To == across.High ? piece.To : piece.From, up.High), ParametricWords.Word(piece.Status), tone);
        }

        foreach (var (at, value) in places.Length <= MostDots ? result.Breakpoints : [])
        {
            if (value is { } height)
                chart.Dot((at, height), Tone.First, tip: $"t = {Number(at)}: {Number(height)}");
        }

        var caption = Page.Caption($"{Count(places.Length, "breakpoint")}.");
        return Page.Section(heading, isWide: true, chart.Line(line, Tone.First).Draw(), caption);
    }
}
