using System.Text;

namespace Lp.Cli;

/// <summary>Lays cells out in columns, with words set to the left and numbers to the right.</summary>
internal static class TextTable
{
    /// <param name="writer">Where the table goes.</param>
    /// <param name="rows">The titles and then the rows, all of one length.</param>
    /// <param name="holdsWords">Whether the column of a number holds words.</param>
    /// <param name="indent">What each line begins with.</param>
    public static void Write(TextWriter writer, IReadOnlyList<string[]> rows, Func<int, bool> holdsWords, string indent = "")
    {
        int[] widths = [.. rows[0].Select((_, k) => rows.Max(row => row[k].Length))];
        var text = new StringBuilder();
        foreach (var row in rows)
        {
            var cells = row.Select((cell, k) => holdsWords(k) ? cell.PadRight(widths[k]) : cell.PadLeft(widths[k]));
            text.Append(indent).AppendLine(Terminal.Printable(string.Join("  ", cells).TrimEnd()));
        }

        writer.Write(text.ToString());
    }
}
