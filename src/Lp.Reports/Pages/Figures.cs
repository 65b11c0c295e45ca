using System.Globalization;

namespace Lp.Reports.Pages;

/// <summary>Numbers and names as a page shows them. A value that does not exist is a dash.</summary>
internal static class Figures
{
    public static string Number(double? value, int digits = 10) => Format(value + 0.0, $"g{digits}");

    public static string Count(double? count) => Format(count, "N0");

    public static string Count(double count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Residual(double? value) => value == 0 ? "0" : Format(value, "0.0e+0");

    public static string Percent(double share) => Format(share, share is > 0 and < 0.0995 ? "0.0#%" : "0%");

    public static string Duration(double seconds) => seconds switch
    {
        >= 100 => $"{Count(seconds)} s",
        >= 0.9995 or 0 => $"{Number(seconds, 3)} s",
        >= 0.0009995 => $"{Number(seconds * 1e3, 3)} ms",
        _ => $"{Number(seconds * 1e6, 3)} µs",
    };

    /// <summary>The start of a text that is longer than its place. Half of a surrogate pair could not be written as UTF-8.</summary>
    public static string Short(string text, int length) =>
        text.Length <= length ? text : $"{text[..(char.IsHighSurrogate(text[length - 2]) ? length - 2 : length - 1)]}…";

    public static string Format(double? value, string format) => value?.ToString(format, CultureInfo.InvariantCulture) ?? "–";
}
