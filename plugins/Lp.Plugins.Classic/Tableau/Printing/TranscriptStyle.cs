using System.Globalization;
using Lp.Common;

namespace Lp.Plugins.Classic;

/// <summary>How a transcript writes names, numbers and tables.</summary>
internal abstract class TranscriptStyle
{
    /// <summary>A user's name as text. A character that could break the line, or reorder it, becomes a question mark.</summary>
    public virtual string Name(string name) => string.Concat(name.Select(letter => char.GetUnicodeCategory(letter)
        is UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator
        ? "?"
        : Escaped(letter)));

    public virtual string Number(BigMNumber number)
    {
        string Signed(Rational part, string size) => part.Sign < 0 ? "-" + size : size;
        var constant = Signed(number.Constant, Size(number.Constant.Abs()));
        if (number.M.Sign == 0)
            return constant;

        var multiple = number.M.Abs() == 1 ? "M" : Size(number.M.Abs()) + " M";
        return number.Constant.Sign == 0 ? Signed(number.M, multiple) : $"{constant} {(number.M.Sign < 0 ? '-' : '+')} {multiple}";
    }

    /// <summary>The cell of the pivot.</summary>
    public abstract string Marked(string cell);

    /// <summary>The lines of a table whose rows are the headings, so many equations, and the costs.</summary>
    public abstract IEnumerable<string> Table(List<string[]> rows, int equations);

    protected virtual string Escaped(char letter) => letter.ToString();

    /// <summary>A fraction that is not negative.</summary>
    protected virtual string Size(Rational size) => size.ToString();
}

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

/// <summary>Tables as GitHub's Markdown has them, where a backslash makes any punctuation plain.</summary>
internal sealed class MarkdownTranscriptStyle : TranscriptStyle
{
    public override string Marked(string cell) => $"**{cell}**";

    public override IEnumerable<string> Table(List<string[]> rows, int equations) =>
        rows.Skip(1).Prepend([.. rows[0].Select((_, k) => k == 0 ? "---" : "---:")]).Prepend(rows[0])
            .Select(row => $"| {string.Join(" | ", row)} |");

    protected override string Escaped(char letter) =>
        letter is > ' ' and <= '~' && !char.IsAsciiLetterOrDigit(letter) ? $"\\{letter}" : $"{letter}";
}

/// <summary>The body of a LaTeX document, which needs no package.</summary>
internal sealed class LatexTranscriptStyle : TranscriptStyle
{
    public override string Name(string name) => $@"\texttt{{{base.Name(name)}}}";

    public override string Number(BigMNumber number) => $"${base.Number(number)}$";

    public override string Marked(string cell) => $@"\fbox{{{cell}}}";

    public override IEnumerable<string> Table(List<string[]> rows, int equations)
    {
        yield return $@"{{\renewcommand{{\arraystretch}}{{1.3}}\begin{{tabular}}{{l|{new string('r', rows[0].Length - 2)}|r}}";
        for (var i = 0; i < rows.Count; i++)
            yield return string.Join(" & ", rows[i]) + (i == 0 || i == equations ? @" \\ \hline" : @" \\");
        yield return @"\end{tabular}}";
    }

    /// <summary>The typewriter font has each symbol at its ASCII code. Braces keep a character out of ligatures.</summary>
    protected override string Escaped(char letter) => letter switch
    {
        '$' or '&' or '#' or '%' or '_' => $@"\{letter}",
        '\\' or '{' or '}' or '^' or '~' or '"' => FormattableString.Invariant($@"\symbol{{{(int)letter}}}"),
        '-' or '`' or '\'' or '<' or '>' or ',' => $"{{{letter}}}",
        _ => $"{letter}",
    };

    protected override string Size(Rational size) =>
        size.IsWhole ? size.ToString() : FormattableString.Invariant($@"\frac{{{size.Numerator}}}{{{size.Denominator}}}");
}
