using System.Globalization;
using System.Text;

namespace Lp.Formats.Text;

/// <summary>Reads decimal numbers, correctly rounded and in no culture.</summary>
internal static class Numbers
{
    /// <summary>A bound of this size or more is no bound: files write 1e20 or 1e30 for infinity.</summary>
    public const double InfiniteBound = 1e20;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    public static double AsBound(double value) => Math.Abs(value) < InfiniteBound ? value : value * double.PositiveInfinity;

    public static bool IsDigit(byte b) => (uint)(b - '0') <= 9;

    public static bool IsInfinity(ReadOnlySpan<byte> text) =>
        Ascii.EqualsIgnoreCase(text, "inf"u8) || Ascii.EqualsIgnoreCase(text, "infinity"u8);

    /// <summary>Reads a whole field as a number or an infinity, never as NaN. Fortran's exponent letter D is allowed.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out double value)
    {
        var negative = text is [(byte)'-', ..];
        if (negative || text is [(byte)'+', ..])
            text = text[1..];
        var parsed = TryParseUnsigned(text, out value);
        if (negative)
            value = -value;
        return parsed;
    }

    /// <summary>Whether a field would be a number but for its commas, as <c>2,5</c> and <c>1.234,5e3</c> would.</summary>
    public static bool HasDecimalComma(ReadOnlySpan<byte> text)
    {
        var comma = text.IndexOf((byte)',');
        return comma >= 0 && comma + 1 < text.Length && IsDigit(text[comma + 1])
            && TryParse([.. text.ToArray().Where(b => (char)b is not (',' or '.'))], out _);
    }

    /// <summary>Why a field is not a number, for a message.</summary>
    public static string Explain(ReadOnlySpan<byte> text) => HasDecimalComma(text)
        ? $"{LineReader.Quote(text)} has a decimal comma. Write numbers with a decimal point and no thousands separator."
        : $"{LineReader.Quote(text)} is not a number.";

    // Digits that fit 53 bits and a power of ten up to 1e22 are both exact doubles, so one product or quotient rounds correctly.
    private static bool TryParseUnsigned(ReadOnlySpan<byte> text, out double value)
    {
        var (k, exponent, mantissa) = (0, 0, 0UL);
        for (; k < text.Length && IsDigit(text[k]); k++)
            mantissa = (10 * mantissa) + text[k] - '0';
        var digits = k;
        if (k < text.Length && text[k] == '.')
        {
            for (k++; k < text.Length && IsDigit(text[k]); k++, digits++, exponent--)
                mantissa = (10 * mantissa) + text[k] - '0';
        }

        value = double.PositiveInfinity;
        if (digits == 0)
            return IsInfinity(text);

        if (k < text.Length)
        {
            if ((text[k] | 0x20) is not ('e' or 'd') || !TryParseExponent(text[(k + 1)..], out var power))
                return false;
            exponent += power;
        }

        if (digits <= 19 && mantissa <= 1UL << 53 && Math.Abs(exponent) <= 22)
        {
            value = exponent < 0 ? (long)mantissa / PowersOfTen[-exponent] : (long)mantissa * PowersOfTen[exponent];
            return true;
        }

        if (k < text.Length && (text[k] | 0x20) == 'd')
            text = (byte[])[.. text[..k], (byte)'e', .. text[(k + 1)..]];
        return double.TryParse(text, NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out value);
    }

    private static bool TryParseExponent(ReadOnlySpan<byte> text, out int power)
    {
        var sign = text is [(byte)'-', ..] ? -1 : 1;
        if (text is [(byte)'-' or (byte)'+', ..])
            text = text[1..];
        power = 0;
        foreach (var b in text)
        {
            if (!IsDigit(b))
                return false;
            power = Math.Min((10 * power) + b - '0', 100_000);
        }

        power *= sign;
        return !text.IsEmpty;
    }
}
