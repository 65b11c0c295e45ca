using System.Text;
using Lp.Formats.Text;

namespace Lp.Formats.CplexLp;

/// <summary>Splits an LP file into tokens. A keyword counts only at the start of a line, and where it cannot be a name.</summary>
internal sealed class LpLexer(LineReader lines)
{
    private int _start;
    private int _end;
    private int _place = int.MaxValue;
    private bool _inBrackets;

    public LpToken Token { get; private set; } = LpToken.EndOfFile;

    /// <summary>The value of a number.</summary>
    public double Value { get; private set; }

    /// <summary>Whether the token is the first of its line.</summary>
    public bool StartsLine { get; private set; }

    /// <summary>The model's name, from the comment <c>\Problem name: ...</c>.</summary>
    public string ModelName { get; private set; } = "";

    public ReadOnlySpan<byte> Text => Token == LpToken.EndOfFile ? [] : lines.Line.AsSpan(_start.._end);

    public bool EndsSection => Token >= LpToken.Minimize;

    public static bool IsNamePart(byte b) =>
        b > ' ' && (char)b is not ('+' or '-' or '*' or '^' or '<' or '>' or '=' or ':' or '\\' or '[' or ']');

    /// <summary>An error for a token that does not belong here.</summary>
    public InputException Expected(string what) => lines.Error(
        Token == LpToken.EndOfFile
            ? "the file ends before End, so it may be cut short."
            : $"expected {what}, but found {LineReader.Quote(Text)}.");

    public void Advance()
    {
        StartsLine = false;
        while (!SkipToToken())
        {
            if (!lines.Next())
            {
                Token = LpToken.EndOfFile;
                return;
            }

            (_place, StartsLine) = (0, true);
        }

        var rest = lines.Line.AsSpan(_place);
        _start = _place;
        var length = StartsLine ? ScanKeyword(rest) : 0;
        if (length == 0)
            length = Scan(rest);
        _place = _end = _start + length;
        var takesColon = Token is LpToken.Name or LpToken.Minimize or LpToken.Maximize or LpToken.Constraints;
        if (!takesColon || SkipBlanks(rest[length..]) is not [(byte)':', .. var after])
            return;
        if (after is [(byte)':', ..])
            throw lines.Error("SOS constraints are not supported.");
        _place = lines.Line.Count - after.Length;
        if (Token == LpToken.Name)
            Token = LpToken.Label;
    }

    private static ReadOnlySpan<byte> SkipBlanks(ReadOnlySpan<byte> text)
    {
        var k = 0;
        while (k < text.Length && text[k] <= ' ')
            k++;
        return text[k..];
    }

    private bool SkipToToken()
    {
        if (_place >= lines.Line.Count)
            return false;
        var rest = SkipBlanks(lines.Line.AsSpan(_place));
        _place = lines.Line.Count - rest.Length;
        if (rest is not [(byte)'\\', .. var comment])
            return !rest.IsEmpty;
        var title = "Problem name:"u8;
        comment = SkipBlanks(comment);
        if (Token == LpToken.EndOfFile && comment.Length >= title.Length && Ascii.EqualsIgnoreCase(comment[..title.Length], title))
            ModelName = Encoding.UTF8.GetString(comment[title.Length..]).Trim();
        return false;
    }

    private int ScanKeyword(ReadOnlySpan<byte> rest)
    {
        var length = LpKeywords.Match(rest, out var keyword);
        if (length == 0 || _inBrackets || Token is LpToken.Plus or LpToken.Minus or LpToken.Times)
            return 0;

        var after = SkipBlanks(rest[length..]);
        var isFirst = Token == LpToken.EndOfFile;
        var isOneWord = !rest[..length].ContainsAny((byte)' ', (byte)'\t');
        var isName = !isFirst && isOneWord && after switch
        {
            [(byte)':' or (byte)'<' or (byte)'>' or (byte)'=', ..] => true,
            [(byte)'+' or (byte)'-', ..] => keyword is not (LpToken.Constraints or LpToken.Bounds),
            _ => Ascii.EqualsIgnoreCase(after.TrimEnd(" \t"u8), "free"u8),
        };
        if (isName && after is [(byte)':', .. var tail] && SkipBlanks(tail).IsEmpty)
        {
            var cause = $"{LineReader.Quote(rest[..length])} has a colon, so it is read as a row's label and not as a section.";
            lines.Warn("keywords as labels", cause);
        }

        Token = isName ? Token : keyword;
        return isName ? 0 : length;
    }

    private int Scan(ReadOnlySpan<byte> rest)
    {
        var next = rest.Length > 1 ? (char)rest[1] : ' ';
        (Token, var length) = (char)rest[0] switch
        {
            '+' => (LpToken.Plus, 1),
            '-' or '<' when rest.StartsWith("->"u8) || rest.StartsWith("<->"u8) =>
                throw lines.Error("indicator constraints are not supported."),
            '-' => (LpToken.Minus, 1),
            '*' when Token != LpToken.Name || _inBrackets => (LpToken.Times, 1),
            '*' => throw lines.Error("'*' follows a variable. A coefficient goes before its variable, and quadratic terms go in [ ]."),
            '^' => _inBrackets ? (LpToken.Power, 1) : throw lines.Error("quadratic terms go in brackets, as in [ x ^2 ]."),
            '[' => (LpToken.Open, 1),
            ']' when _inBrackets => (LpToken.Close, 1),
            '/' when Token == LpToken.Close => (LpToken.Divide, 1),
            '<' => (LpToken.AtMost, next == '=' ? 2 : 1),
            '>' => (LpToken.AtLeast, next == '=' ? 2 : 1),
            '=' => next switch { '<' => (LpToken.AtMost, 2), '>' => (LpToken.AtLeast, 2), _ => (LpToken.Equal, next == '=' ? 2 : 1) },
            (>= '0' and <= '9') or '.' => (LpToken.Number, ScanNumber(rest)),
            ',' when char.IsAsciiDigit(next) => (LpToken.Number, ScanNumber(rest)),
            ':' or ']' or '/' or ',' or ';' or '(' => throw lines.Error($"'{(char)rest[0]}' cannot stand here in a CPLEX LP file."),
            _ => ScanName(rest),
        };
        _inBrackets = Token == LpToken.Open || (_inBrackets && Token != LpToken.Close);
        return length;
    }

    private int ScanNumber(ReadOnlySpan<byte> rest)
    {
        var k = 0;
        while (k < rest.Length && (Numbers.IsDigit(rest[k]) || (char)rest[k] is '.' or ','))
            k++;
        if (k + 1 < rest.Length && (rest[k] | 0x20) == 'e')
        {
            var digit = (char)rest[k + 1] is '+' or '-' ? k + 2 : k + 1;
            for (; digit < rest.Length && Numbers.IsDigit(rest[digit]); digit++)
                k = digit + 1;
        }

        Value = Numbers.TryParse(rest[..k], out var value) ? value : throw lines.Error(Numbers.Explain(rest[..k]));
        return k;
    }

    // Brackets within a name, as in x[a-b,1], may hold any character but a blank.
    private (LpToken, int) ScanName(ReadOnlySpan<byte> rest)
    {
        var k = 0;
        for (var depth = 0; k < rest.Length && rest[k] > ' '; k++)
        {
            if (rest[k] == '[')
                depth++;
            else if (depth > 0)
                depth -= rest[k] == ']' ? 1 : 0;
            else if (!IsNamePart(rest[k]))
                break;
        }

        var name = rest[..k];
        if (name.StartsWith("\u2212"u8) || name.StartsWith("\u2013"u8))
            throw lines.Error($"{LineReader.Quote(name)} starts with a typographic dash. Write a minus sign as '-'.");
        if (k is not (3 or 8) || SkipBlanks(rest[k..]) is [(byte)':', ..])
            return (LpToken.Name, k);
        if (Ascii.EqualsIgnoreCase(name, "nan"u8))
            throw lines.Error(Numbers.Explain(name));
        Value = double.PositiveInfinity;
        return (Numbers.IsInfinity(name) ? LpToken.Number : LpToken.Name, k);
    }
}
