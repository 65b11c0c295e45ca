using Lp.Reports.Journals;
using Lp.Reports.Pages;
using static Lp.Reports.Pages.Figures;

namespace Lp.Reports.Solves;

/// <summary>A solve's page: the summary and its check, and then each section for which the journal has something.</summary>
internal static class SolvePage
{
    /// <param name="journal">A journal that has begun.</param>
    /// <param name="name">The title, if the model has no name of its own.</param>
    public static Markup Of(JournalDigest journal, string name)
    {
        var start = journal.Start!;
        var status = journal.End?.Status ?? "unfinished";
        var scenarios = start.Scenarios is { } count ? $" in {Count(count, "scenario")}" : "";
        return Page.Of(
            Short(start.Model.Length > 0 ? start.Model : name, 120),
            Page.Badge(status, ToneOf(status)),
            $"{(start.IsMaximum ? "Maximise" : "Minimise")} over {Count(start.Rows, "row")}, {Count(start.Columns, "column")} "
            + $"and {Count(start.Nonzeros, "nonzero")}{scenarios}",
            [
                Summary(journal, start),
                .. PlaneSections.Of(journal),
                .. start.IsDirect ? ConvergenceSections.OfPivots(journal) : ConvergenceSections.OfRounds(journal),
                MatrixSection.Of(journal),
                SlowestBlocks(journal),
                TimelineSection.Of(journal),
                Remarks(journal),
                Page.Caption(start.Trace is { } trace ? $"Trace {trace}" : ""),
            ]);
    }

    private static Tone ToneOf(string status) => status switch { "optimal" => Tone.Good, "failed" => Tone.Bad, _ => Tone.Warning };

    private static Markup Summary(JournalDigest journal, StartLine start)
    {
        var (end, last) = (journal.End, journal.Rounds.Items is [.., var round] ? round : default(RoundLine?));
        var (objective, bound) = end is null ? (last?.Objective, last?.Bound) : (end.Objective, end.Bound);
        return Page.Section(
            "Summary",
            isWide: true,
            Page.Facts(
                ("Objective", objective is null ? null : Number(objective, 12)),
                ("Bound", bound is null ? null : Number(bound, 12)),
                ("Method", start.Method),
                ("Algorithm", end?.Algorithm),
                ("Blocks", start.Blocks is null ? null : Count(start.Blocks)),
                ("Rounds", (end?.Rounds ?? last?.Round) is { } rounds ? Count(rounds) : null),
                ("Pivots", Count(end?.Iterations ?? last?.Iterations ?? journal.Pivots.Count)),
                ("Time", Duration(journal.Seconds))),
            end?.Message is { } message ? Page.Callout(message, ToneOf(end.Status)) : default,
            end is null
                ? Page.Callout("The journal stops before the solve's end. These are its last values, and were not checked.", Tone.Warning)
                : Check(end));
    }

    private static Markup Check(EndLine end)
    {
        const string SearchedBound = "The bound comes from a search, and has no proof to check";
        (string Name, double? Value)[] all = [("primal residual", end.Primal), ("dual residual", end.Dual), ("gap", end.Gap)];
        var residuals = string.Join(", ", all.Where(part => part.Value is not null).Select(part => $"{part.Name} {Residual(part.Value)}"));
        var (verdict, tone) = end.Status switch
        {
            "optimal" when end.IsSearched => ($"{SearchedBound}. The point was checked on the original model", Tone.Good),
            "infeasible" when end.IsSearched => ("A search found no feasible point. That verdict has no proof to check", Tone.Warning),
            "limit" or "cancelled" when end.IsSearched => (
                $"The solve stopped early. {SearchedBound}{(end.Objective is null ? "" : ". The point was checked on the original model")}",
                Tone.Warning),
            "optimal" => ("Checked on the original model", Tone.Good),
            "infeasible" => ("The proof that no point is feasible was checked on the original model", Tone.Good),
            "unbounded" => ("A feasible point and a ray without end were checked on the original model", Tone.Good),
            "failed" => ("No answer passed the check", Tone.Bad),
            _ when (end.Objective ?? end.Bound) is null => ("The solve stopped before it had a point or a bound", Tone.Warning),
            _ => ("The solve stopped early. What it had found was checked on the original model", Tone.Warning),
        };
        return Page.Callout(residuals.Length > 0 ? $"{verdict}: {residuals}." : $"{verdict}.", tone);
    }

    private static Markup SlowestBlocks(JournalDigest journal)
    {
        if (journal is not { SlowestBlocks: [var slowest, ..] blocks, AllBlocks: var (count, seconds) })
            return default;
        var rows = blocks.Select(block => new object[]
        {
            Number(block.Block), Count(block.Solves), Count(block.Pivots), Duration(block.Seconds),
            Page.Bar(slowest.Seconds > 0 ? block.Seconds / slowest.Seconds : 0, Tone.First),
        });
        var share = seconds > 0 ? $" These took {Percent(blocks.Sum(block => block.Seconds) / seconds)} of it." : "";
        return Page.Section(
            "Slowest blocks",
            isWide: false,
            Page.Table(["Block", "Solves", "Pivots", "Time", ""], rows),
            Page.Caption($"{Count(count, "block")} took {Duration(seconds)} of solver time, {Duration(seconds / count)} on average."
                + (count > blocks.Count ? share : "")));
    }

    private static Markup Remarks(JournalDigest journal) => journal.Remarks.Count == 0 ? default : Page.Section(
        "Notes and warnings",
        isWide: true,
        Markup.Join(journal.Remarks.Select(remark => Page.Callout(
            $"{Duration(remark.Time)}: {(remark.IsWarning ? "Warning: " : "")}{remark.Message}",
            remark.IsWarning ? Tone.Warning : Tone.Muted))),
        Page.Caption(journal.RemarkCount - journal.Remarks.Count is > 0 and var more ? $"The journal has {Count(more)} more." : ""));
}
