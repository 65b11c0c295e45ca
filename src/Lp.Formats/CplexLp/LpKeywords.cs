using System.Text;

namespace Lp.Formats.CplexLp;

/// <summary>The words that open the sections of an LP file, in any letter case.</summary>
internal static class LpKeywords
{
    private static readonly (string Words, LpToken Token)[] All =
    [
        ("minimize", LpToken.Minimize), ("minimise", LpToken.Minimize), ("minimum", LpToken.Minimize), ("min", LpToken.Minimize),
        ("maximize", LpToken.Maximize), ("maximise", LpToken.Maximize), ("maximum", LpToken.Maximize), ("max", LpToken.Maximize),
        ("subject to", LpToken.Constraints), ("such that", LpToken.Constraints),
        ("s.t.", LpToken.Constraints), ("st.", LpToken.Constraints), ("st", LpToken.Constraints),
        ("bounds", LpToken.Bounds), ("bound", LpToken.Bounds),
        ("general constraints", LpToken.Unsupported), ("lazy constraints", LpToken.Unsupported), ("user cuts", LpToken.Unsupported),
        ("pwlobj", LpToken.Unsupported), ("pwl", LpToken.Unsupported),
        ("generals", LpToken.Generals), ("general", LpToken.Generals), ("gen", LpToken.Generals),
        ("integers", LpToken.Generals), ("integer", LpToken.Generals),
        ("binaries", LpToken.Binaries), ("binary", LpToken.Binaries), ("bin", LpToken.Binaries),
        ("semi-continuous", LpToken.SemiContinuous), ("semis", LpToken.SemiContinuous), ("semi", LpToken.SemiContinuous),
        ("sos", LpToken.Sos), ("end", LpToken.End),
    ];

    /// <summary>The length of the keyword with which a text starts, or 0.</summary>
    public static int Match(ReadOnlySpan<byte> text, out LpToken token)
    {
        var first = text[0] | 0x20;
        foreach (var keyword in All)
        {
            token = keyword.Token;
            if (keyword.Words[0] == first && Match(text, keyword.Words) is > 0 and var length)
                return length;
        }

        token = LpToken.Name;
        return 0;
    }

    public static bool IsKeyword(string name) => Match(Encoding.UTF8.GetBytes(name), out _) > 0;

    private static int Match(ReadOnlySpan<byte> text, string words)
    {
        var k = 0;
        foreach (var letter in words)
        {
            var start = k;
            while (letter == ' ' && k < text.Length && text[k] <= ' ')
                k++;
            if (k == start && (k == text.Length || (text[k++] | 0x20) != letter))
                return 0;
        }

        return k < text.Length && (LpLexer.IsNamePart(text[k]) || text[k] == '[') ? 0 : k;
    }
}
