using Lp.Reports.Charts;
using Lp.Reports.Journals;
using Lp.Reports.Pages;

namespace Lp.Reports.Solves;

/// <summary>How a solve closed in on its answer: over the rounds of a decomposition, or the pivots of a direct solve.</summary>
internal static class ConvergenceSections
{
    /// <summary>A gap below this is rounding, and would stretch a logarithmic axis over nothing of interest.</summary>
    private const double Negligible = 1e-12;

    public static IEnumerable<Markup> OfRounds(JournalDigest journal)
    {
        var rounds = journal.Rounds.Items;
        var objectives = Known(rounds, round => (round.Round, round.Objective));
        var bounds = Known(rounds, round => (round.Round, round.Bound));
        if (objectives.Length + bounds.Length == 0)
        {
            yield return Page.Section("Bounds", isWide: false, Page.Caption("No round ended with a feasible point or a bound."));
            yield break;
        }

        var across = Axis.Linear("round", rounds.Select(round => round.Round), margin: 0.02, isWhole: true);
        var (up, caption) = Near((objectives.Length > 0 ? objectives : bounds)[^1].Y, [.. objectives, .. bounds]);
        yield return Page.Section(
            "Bounds",
            isWide: false,
            new Chart("The best objective and the best bound after each round", across, up)
                .Series(bounds, Tone.Second).Series(objectives, Tone.First).Draw(),
            Page.Legend(("best feasible point", Tone.First), ("proven bound", Tone.Second)),
            caption);

        if (Known(rounds, round => (round.Round, round.Gap)) is { Length: > 0 } gaps)
            yield return Falling("Gap", "relative gap", across, gaps, Tone.First);
    }

    public static IEnumerable<Markup> OfPivots(JournalDigest journal)
    {
        var pivots = journal.Pivots.Items;
        if (pivots.Count == 0)
        {
            const string Advice = "The journal has no pivots. --trace-level pivots records them.";
            if (journal.End is { Iterations: > 0 })
                yield return Page.Section("Pivots", isWide: false, Page.Caption(Advice));
            yield break;
        }

        // The table beside a feasible region says all that there is to say of a short path.
        if (journal.Plane is not null && pivots.Count <= PlaneSections.MostRows)
            yield break;

        var across = Axis.Linear("pivot", pivots.Select(pivot => (double)pivot.Number), margin: 0.02, isWhole: true);
        if (Known(pivots, pivot => (pivot.Number, pivot.Objective)) is [.., var last] objectives)
        {
            var (up, caption) = Near(last.Y, objectives);
            var chart = new Chart("The objective after each pivot", across, up);
            var sampling = journal.Pivots.Count > pivots.Count ? "An even sample of the pivots. Methods that race leave a trail each." : "";
            yield return Page.Section("Objective", isWide: false, Plot(chart, objectives, Tone.First), caption, Page.Caption(sampling));
        }

        var violations = Known(pivots, pivot => (pivot.Number, pivot.Infeasibility));
        if (violations.Any(point => point.Y > Negligible))
            yield return Falling("Infeasibility", "sum of bound violations", across, violations, Tone.Second);
    }

    private static Markup Falling(string heading, string title, Axis across, (double X, double Y)[] points, Tone tone)
    {
        var shown = points.Select(point => point.Y).Where(value => value > Negligible).ToArray();
        var reachesZero = shown.Length < points.Length;
        var up = Axis.Logarithmic(title, reachesZero ? [.. shown, shown.DefaultIfEmpty(1e-6).Min() / 10] : shown);
        if (reachesZero)
            up = up with { Ticks = [(up.Low, "0"), .. up.Ticks.Where(tick => up.ShareOf(tick.Value) > 0.1)] };
        return Page.Section(heading, isWide: false, Plot(new Chart($"The {title} by {across.Title}", across, up), points, tone));
    }

    /// <summary>Racing methods' pivots come in turns, and a line through many would only swing between their trails.</summary>
    private static Markup Plot(Chart chart, (double X, double Y)[] points, Tone tone) =>
        (points.Length > 200 ? chart.Scatter(points, tone) : chart.Series(points, tone)).Draw();

    /// <summary>First bounds can be many times the answer, and would flatten all that follows.</summary>
    private static (Axis Axis, Markup Caption) Near(double final, (double X, double Y)[] points)
    {
        var distances = points.Select(point => Math.Abs(point.Y - final)).Order().ToArray();
        var reach = Math.Max(Math.Abs(final), 5 * distances[distances.Length * 3 / 4]);
        var near = points.Select(point => point.Y).Where(value => reach == 0 || Math.Abs(value - final) <= reach).ToArray();
        var caption = Page.Caption(near.Length < points.Length ? "Values far from the last one lie off the chart." : "");
        return (Axis.Linear("objective", near), caption);
    }

    private static (double X, double Y)[] Known<T>(IEnumerable<T> items, Func<T, (double X, double? Y)> point) =>
        [.. items.Select(point).Where(at => at.Y is not null).Select(at => (at.X, at.Y!.Value))];
}
