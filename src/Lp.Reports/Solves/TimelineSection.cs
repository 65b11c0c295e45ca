using Lp.Reports.Charts;
using Lp.Reports.Journals;
using Lp.Reports.Pages;
using static Lp.Reports.Pages.Figures;

namespace Lp.Reports.Solves;

/// <summary>A strip for each worker. In each slice of time it is filled as high as the worker was busy, and the rest is idle.</summary>
internal static class TimelineSection
{
    private const int Levels = 8;

    private static readonly (Work Work, Tone Tone)[] Layers =
        [(Work.Blocks, Tone.First), (Work.Master, Tone.Second), (Work.Load, Tone.Good)];

    public static Markup Of(JournalDigest journal)
    {
        var (timeline, seconds) = (journal.Timeline, journal.Seconds);
        if (timeline.Lanes.Count == 0 || seconds < 1e-9)
            return default;

        var keys = Layers.Select(layer => (layer.Work, layer.Tone, Seconds: timeline.Lanes.Values.Sum(lane => lane.SecondsOf(layer.Work))))
            .Where(layer => layer.Seconds > 0)
            .Select(layer => ($"{NameOf(layer.Work, journal.Start!)} {Duration(layer.Seconds)}", layer.Tone));
        var unlisted = timeline.FailureCount - timeline.Failures.Count;
        return Page.Section(
            "Workers",
            isWide: true,
            Markup.Join(timeline.Lanes.Select(lane => Strip(timeline, lane.Key, lane.Value, seconds))),
            Scale(seconds),
            Page.Legend(timeline.FailureCount > 0 ? keys.Append(("failure", Tone.Bad)) : keys),
            Page.Caption("Grey is idle: the worker had no call."
                + (timeline.CallsLeftOut > 0 ? $" {Count(timeline.CallsLeftOut, "call")} to further workers are not drawn." : "")),
            Markup.Join(timeline.Failures.Select(failure => Page.Callout(Describe(failure), Tone.Bad))),
            Page.Caption(unlisted > 0 ? $"The journal has {Count(unlisted, "more failure")}." : ""));
    }

    private static string NameOf(Work work, StartLine start) => work switch
    {
        Work.Blocks => "blocks",
        Work.Load => "loading",
        _ => start.IsDirect ? "solving" : "master",
    };

    private static string Describe(Failure failure) =>
        $"{Duration(failure.Time)}: {failure.Worker} {(failure.Outcome == "lost" ? "was lost" : "failed")}"
        + (failure.Round is { } round ? $" in round {Count(round)}." : ".");

    private static Markup Strip(Timeline timeline, string worker, Timeline.Lane lane, double seconds)
    {
        // The layers are drawn from the tallest stack down, so each covers the foot of the one before.
        var layers = Enumerable.Range(0, Layers.Length).Reverse().Select(top =>
        {
            var heights = Enumerable.Range(0, Timeline.Slices)
                .Select(slice => Layers[..(top + 1)].Sum(layer => lane.SecondsOf(layer.Work, slice)))
                .Select(busy => (int)Math.Round(Levels * busy / timeline.SliceSeconds));
            var steps = Runs.Of([.. heights]).Select(run => Markup.Of($"V{Levels - run.Value}h{run.Length}"));
            return Markup.Of($"<path class=\"cells {Layers[top].Tone.Class()}\" d=\"M0 {Levels}{Markup.Join(steps)}V{Levels}z\"/>");
        });
        var failures = from failure in timeline.Failures
                       where failure.Worker == worker
                       let at = 100 * failure.Time / seconds
                       let tip = Markup.Of($"<title>{Describe(failure)}</title>")
                       select Markup.Of($"<circle class=\"dot bad\" cx=\"{at:0.##}%\" cy=\"50%\" r=\"7\">{tip}</circle>");
        var idle = Math.Max(0, 1 - (lane.BusySeconds / seconds));
        return Markup.Of($"""
            <div class="lane"><span>{Short(worker, 80)}</span><span>idle {Percent(idle)}</span></div>
            <svg class="strip track" role="img" aria-label="When the worker was busy">
            <svg viewBox="0 0 {seconds / timeline.SliceSeconds:0.####} {Levels}" preserveAspectRatio="none">{Markup.Join(layers)}</svg>
            {Markup.Join(failures)}</svg>

            """);
    }

    private static Markup Scale(double seconds)
    {
        var (unit, perSecond) = seconds < 1 ? ("ms", 1e3) : ("s", 1);
        var axis = Axis.Linear(unit, [0, seconds * perSecond], margin: 0);
        var ticks = from tick in axis.Ticks
                    let at = 100 * axis.ShareOf(tick.Value)
                    let anchor = at < 5 ? "start" : at > 92 ? "end" : "middle"
                    select Markup.Join([
                        Markup.Of($"<line class=\"grid\" x1=\"{at:0.##}%\" x2=\"{at:0.##}%\" y2=\"6\"/>"),
                        Markup.Of($"<text x=\"{at:0.##}%\" y=\"19\" text-anchor=\"{anchor}\">{tick.Label} {unit}</text>")]);
        return Markup.Of($"<svg class=\"strip\" aria-hidden=\"true\">{Markup.Join(ticks)}</svg>\n");
    }
}
