using System.Text.Json.Nodes;
using Lp.Plugins;

namespace Lp.Cli;

/// <summary>An algorithm's declarations, for people and for scripts.</summary>
internal static class PluginText
{
    public static string Lines(AlgorithmInfo algorithm) => string.Join('\n', (string[])
    [
        $"{algorithm.Name}  {algorithm.Description}".TrimEnd(),
        $"  capabilities  {string.Join(", ", CapabilitiesOf(algorithm).DefaultIfEmpty("none"))}",
        $"  re-solves     {(algorithm.IsWarm ? "warm" : "afresh")}",
        algorithm.File is { } file ? $"  file          {file}" : $"  workers       {string.Join(", ", algorithm.Workers)}",
        .. algorithm.Options.Select(Line),
    ]);

    public static string Json(AlgorithmInfo algorithm) => new JsonObject
    {
        ["name"] = algorithm.Name,
        ["description"] = algorithm.Description,
        ["capabilities"] = JsonLine.Texts(CapabilitiesOf(algorithm)),
        ["warm"] = algorithm.IsWarm,
        ["options"] = new JsonArray([.. algorithm.Options.Select(Node)]),
        ["file"] = algorithm.File,
        ["workers"] = JsonLine.Texts(algorithm.Workers),
    }.ToJsonString();

    private static IEnumerable<string> CapabilitiesOf(AlgorithmInfo algorithm) => Enum.GetValues<AlgorithmCapabilities>()
        .Where(capability => (algorithm.Capabilities & capability) != 0)
        .Select(capability => Names.Of(capability));

    private static string Line(AlgorithmOption option) =>
        $"  option        {option.Name}={(option.Choices.Count > 0 ? option.Takes : $"<{option.Takes}>")}"
        + $"{(option.Default is { Length: > 0 } value ? $" (default {value})" : "")}  {option.Description}";

    private static JsonObject Node(AlgorithmOption option) => new()
    {
        ["name"] = option.Name,
        ["description"] = option.Description,
        ["kind"] = Names.Of(option.Kind),
        ["default"] = option.Default,
        ["choices"] = JsonLine.Texts(option.Choices),
        ["minimum"] = option.Minimum,
        ["maximum"] = option.Maximum,
    };
}
