using System.Globalization;

namespace Lp.Formats.Csv;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>A cell's value with each decimal mark, or NaN where it has none. <c>1,234</c> has two, and <c>1,23</c> only one.</summary>
internal readonly record struct CsvNumber(double WithPoint, double WithComma)
{
    private const int LongestNumber = 400;
    private const NumberStyles Unsigned = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    /// <summary>The mark, if only one gives a value.</summary>
    public DecimalMark? Mark =>
        double.IsNaN(WithPoint) == double.IsNaN(WithComma) ? null : double.IsNaN(WithComma) ? DecimalMark.Point : DecimalMark.Comma;

    public static CsvNumber Of(ReadOnlySpan<char> cell) => new(Parse(cell, '.', ','), Parse(cell, ',', '.'));

    public double With(DecimalMark mark) => mark == DecimalMark.Point ? WithPoint : WithComma;

    private static double Parse(ReadOnlySpan<char> text, char mark, char otherMark)
    {
        var sign = text is ['-' or '\u2212', ..] ? -1 : 1;
        text = sign < 0 || text is ['+', ..] ? text[1..] : text;
        if (text.Length > LongestNumber)
            return double.NaN;

        // Thousands count only in whole groups, after one to three digits that do not start with 0.
        Span<char> plain = stackalloc char[text.Length];
        var (read, written) = (Digits(text), 0);
        Append(plain, ref written, text[..read]);
        if (read is >= 1 and <= 3 && read < text.Length && text[0] != '0' && text[read] is var gap && (gap == otherMark || IsGap(gap)))
        {
            for (; read < text.Length && text[read] == gap && Digits(text[(read + 1)..]) == 3; read += 4)
                Append(plain, ref written, text.Slice(read + 1, 3));
        }

        if (text[read..].Contains(otherMark))
            return double.NaN;
        Append(plain, ref written, text[read..]);
        plain.Replace(mark, '.');
        return double.TryParse(plain[..written], Unsigned, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? sign * value
            : double.NaN;
    }

    private static bool IsGap(char letter) => letter is ' ' or '\u2009' or '\u202F' or '\'' or '\u2019';

    private static int Digits(ReadOnlySpan<char> text) => text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length;

    private static void Append(Span<char> plain, ref int written, ReadOnlySpan<char> part)
    {
        part.CopyTo(plain[written..]);
        written += part.Length;
    }
}
