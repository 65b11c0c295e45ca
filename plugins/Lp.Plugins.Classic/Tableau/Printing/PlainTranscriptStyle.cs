namespace Lp.Plugins.Classic;

/// <summary>Aligned columns, for a terminal.</summary>
internal sealed class PlainTranscriptStyle : TranscriptStyle
{
    public override string Marked(string cell) => $"[{cell}]";

    public override IEnumerable<string> Table(List<string[]> rows, int equations)
    {
        int[] widths = [.. rows[0].Select((_, k) => rows.Max(row => row[k].Length))];
        string Line(string[] row) => $"{row[0].PadRight(widths[0])} |"
            + string.Concat(row[1..^1].Select((cell, k) => $" {cell.PadLeft(widths[k + 1])} "))
            + $"| {row[^1].PadLeft(widths[^1])}";

        for (var i = 0; i < rows.Count; i++)
        {
            if (i == 1 || i == equations + 1)
                yield return $"{Dashes(widths[0] + 1)}+{Dashes(widths[1..^1].Sum(width => width + 2))}+{Dashes(widths[^1] + 1)}";
            yield return Line(rows[i]);
        }
    }

    private static string Dashes(int count) => new('-', count);
}
