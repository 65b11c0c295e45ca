using System.Globalization;
using System.Text.Json.Nodes;

namespace Lp.Testing;

/// <summary>The textbook's worked examples, from the reference data.</summary>
public static class WorkedExamples
{
    public static List<JsonNode> Of(string section) =>
        [.. JsonNode.Parse(File.ReadAllText(SharedData.Require("textbook", "worked.json")))![section]!.AsArray().OfType<JsonNode>()];

    /// <summary>A number or a fraction, as the reference tables write them.</summary>
    public static double Number(string text) =>
        text.Split('/').Select(part => double.Parse(part, CultureInfo.InvariantCulture)).Aggregate((above, below) => above / below);
}
