using Lp.Common;

namespace Lp.Plugins.Classic;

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
