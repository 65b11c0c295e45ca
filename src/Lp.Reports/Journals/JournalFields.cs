using System.Text.Json;
using Lp.Reports.Pages;

namespace Lp.Reports.Journals;

/// <summary>Reads a line's fields. One of the wrong kind is a <see cref="FormatException"/> that names it.</summary>
internal static class JournalFields
{
    /// <summary>Longer texts are cut, which keeps the page small.</summary>
    private const int LongestText = 1000;

    public static double? Optional(this JsonElement line, string name) => line.Field(name) is { } field ? field.AsNumber(name) : null;

    public static double Number(this JsonElement line, string name) => line.Optional(name) ?? throw Bad(name, "a number");

    /// <summary>A count or a time.</summary>
    public static double Amount(this JsonElement line, string name) =>
        line.Number(name) is >= 0 and < 1e19 and var amount ? amount : throw Bad(name, "a number, zero or more");

    public static string? Text(this JsonElement line, string name) => line.Field(name) is not { } field ? null
        : field.ValueKind == JsonValueKind.String ? Figures.Short(field.GetString()!, LongestText)
        : throw Bad(name, "a string");

    public static JsonElement[] List(this JsonElement line, string name, int least, int most) =>
        line.Field(name) is { ValueKind: JsonValueKind.Array } list && list.GetArrayLength() >= least && list.GetArrayLength() <= most
            ? [.. list.EnumerateArray()]
            : throw Bad(name, least == most ? $"a list of {most}" : $"a list of at most {most}");

    public static (double, double) AsPair(this JsonElement pair, string name) =>
        pair.ValueKind == JsonValueKind.Array && pair.GetArrayLength() == 2
            ? (pair[0].AsNumber(name), pair[1].AsNumber(name))
            : throw Bad(name, "made of pairs of numbers");

    public static JsonElement? Field(this JsonElement line, string name) =>
        line.ValueKind == JsonValueKind.Object && line.TryGetProperty(name, out var field) && field.ValueKind != JsonValueKind.Null
            ? field
            : null;

    public static FormatException Bad(string name, string expected) => new($"\"{name}\" must be {expected}");

    private static double AsNumber(this JsonElement field, string name) =>
        field.ValueKind == JsonValueKind.Number && field.TryGetDouble(out var number) && double.IsFinite(number)
            ? number
            : throw Bad(name, "a number");
}
