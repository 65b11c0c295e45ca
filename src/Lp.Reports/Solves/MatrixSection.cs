using Lp.Reports.Charts;
using Lp.Reports.Journals;
using Lp.Reports.Pages;
using static Lp.Reports.Pages.Figures;

namespace Lp.Reports.Solves;

/// <summary>The pattern of the matrix: the master's rows on top, its columns on the left, and the blocks down the diagonal.</summary>
internal static class MatrixSection
{
    public static Markup Of(JournalDigest journal)
    {
        if (journal is not { Matrix: { Cells: [{ Length: > 0 and var width }, ..] } matrix, Start: { } start, Plane: null })
            return default;

        var height = matrix.Cells.Length;
        var picture = Markup.Of($"""
            <figure class="square" style="max-width:21rem"><svg role="img" aria-label="The nonzeros of the matrix"
             style="display:block;width:100%;aspect-ratio:{Math.Clamp((double)width / height, 1, 3):0.##};outline:1px solid var(--rule)"
             viewBox="0 0 {width} {height}" preserveAspectRatio="none">
            <path class="area second" d="M0 0H{width}V{matrix.LinkRowCells}H{matrix.LinkColumnCells}V{height}H0z"/>
            {Outlines(matrix)}{Cells(matrix)}</svg></figure>

            """);
        var scale = start.Rows > height || start.Columns > width
            ? " A cell stands for many entries, and is stronger the more it has."
                + (matrix.Blocks > 0 ? " Narrow bands are drawn wider." : "")
            : " Each cell is one entry.";
        var links = $"{Count(matrix.LinkRows, "row")} and {Count(matrix.LinkColumns, "column")}";
        var parts = matrix.Blocks == 0 ? "In the model's own order." : $"{Count(matrix.Blocks, "block")}, with {links} outside them.";
        return Page.Section(
            "Matrix",
            isWide: false,
            picture,
            matrix.Blocks == 0 ? default : Page.Legend(("blocks", Tone.First), ("links and master", Tone.Second)),
            Page.Caption(parts + scale));
    }

    private static Markup Outlines(MatrixLine matrix)
    {
        var starts = matrix.BlockEnds.Prepend((Row: matrix.LinkRowCells, Column: matrix.LinkColumnCells));
        var boxes = starts.Zip(matrix.BlockEnds, (from, to) => Markup.Of($"M{from.Column} {from.Row}H{to.Column}V{to.Row}H{from.Column}z"));
        return Markup.Of($"<path class=\"area first\" d=\"{Markup.Join(boxes)}\"/>");
    }

    /// <summary>One path for each colour and shade.</summary>
    private static Markup Cells(MatrixLine matrix) => Markup.Join(
        from i in Enumerable.Range(0, matrix.Cells.Length)
        let cells = matrix.Cells[i]
            .Select((shade, j) => (Shade: shade - '0', IsLink: i < matrix.LinkRowCells || j < matrix.LinkColumnCells))
        from run in Runs.Of([.. cells])
        where run.Value.Shade > 0
        group Markup.Of($"M{run.Start} {i}h{run.Length}v1h-{run.Length}z") by run.Value into same
        let tone = same.Key.IsLink ? Tone.Second : Tone.First
        let opacity = 0.2 + (0.2 * same.Key.Shade)
        select Markup.Of($"<path class=\"cells {tone.Class()}\" opacity=\"{opacity:0.#}\" d=\"{Markup.Join(same)}\"/>\n"));
}
