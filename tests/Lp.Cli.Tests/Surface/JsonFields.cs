using System.Text.Json;

namespace Lp.Cli.Tests;

/// <summary>Holds a command's JSON against <c>json.txt</c>. The tests that run the commands call it, so it costs no process.</summary>
internal static class JsonFields
{
    /// <summary>The fields of each kind of line, as they are written in the listing.</summary>
    public static ILookup<string, string> Listed { get; } = Listing.Read("json.txt")
        .Select(line => line.Split(": "))
        .SelectMany(parts => parts[1].Split(' ').Select(field => (Kind: parts[0], Field: field)))
        .ToLookup(entry => entry.Kind, entry => entry.Field);

    /// <summary>Asserts that the line has just the fields that are listed for its kind.</summary>
    public static JsonElement Pinned(this JsonElement line, string kind)
    {
        string[] found = [.. PathsOf(line, "")], listed = [.. FieldsOf(kind)];
        bool IsListed(string path) => listed.Select(field => field.TrimEnd('?')).Any(field => field == path
            || field.StartsWith($"{path}.", StringComparison.Ordinal)
            || (field.EndsWith('*') && path.StartsWith(field[..^1], StringComparison.Ordinal)));

        var gone = string.Join(' ', listed.Where(field => field[^1] is not ('?' or '*')).Except(found));
        var added = string.Join(' ', found.Where(path => !IsListed(path)).Distinct());
        Assert.True(gone.Length == 0, $"The JSON of '{kind}' has lost fields. {Listing.Broken}: {gone}");
        Assert.True(added.Length == 0, $"The JSON of '{kind}' has new fields. Add them to Surface/json.txt and to the docs: {added}");
        return line;
    }

    private static IEnumerable<string> FieldsOf(string kind) => Listed[kind].SelectMany(field =>
        field.Split('+') is [var prefix, var other] ? FieldsOf(other).Select(inner => prefix + inner) : [field]);

    private static IEnumerable<string> PathsOf(JsonElement value, string prefix) => value.ValueKind switch
    {
        JsonValueKind.Array => value.EnumerateArray().SelectMany(item => PathsOf(item, prefix)),
        JsonValueKind.Object => value.EnumerateObject()
            .SelectMany(member => PathsOf(member.Value, $"{prefix}{member.Name}.").Prepend(prefix + member.Name)),
        _ => [],
    };
}
