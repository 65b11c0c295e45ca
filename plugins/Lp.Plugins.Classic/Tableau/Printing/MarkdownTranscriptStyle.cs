namespace Lp.Plugins.Classic;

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
