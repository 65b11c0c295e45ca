using System.Text.Json.Nodes;

namespace Lp.Cli;

/// <summary>An inspection as one line of JSON. A value that does not exist is null.</summary>
internal static class InspectionJson
{
    public static string Format(Inspection inspection)
    {
        var ranges = new JsonObject();
        foreach (var range in inspection.Ranges)
            ranges[range.Name] = range.IsEmpty ? null : Range((range.Least, range.Greatest));

        return new JsonObject
        {
            ["model"] = inspection.Name,
            ["sense"] = inspection.Sense,
            ["rows"] = inspection.Rows,
            ["columns"] = inspection.Columns,
            ["integers"] = inspection.Integers,
            ["nonzeros"] = inspection.Nonzeros,
            ["quadraticTerms"] = inspection.QuadraticTerms,
            ["ranges"] = ranges,
            ["structure"] = inspection.Blocks is { } facts ? Structure(facts) : null,
            ["auto"] = new JsonObject { ["method"] = Names.Of(inspection.Choice.Method), ["reason"] = inspection.Choice.Reason },
            ["seconds"] = new JsonObject { ["search"] = JsonLine.Seconds(inspection.SearchTime) },
        }.ToJsonString();
    }

    private static JsonObject Structure(BlockFacts facts) => new()
    {
        ["source"] = facts.Source,
        ["blocks"] = facts.Blocks,
        ["linkingRows"] = facts.LinkingRows,
        ["linkingColumns"] = facts.LinkingColumns,
        ["masterRows"] = facts.MasterRows,
        ["masterColumns"] = facts.MasterColumns,
        ["blockRows"] = Range(facts.Rows),
        ["blockColumns"] = Range(facts.Columns),
        ["score"] = facts.Score,
    };

    private static JsonObject Range((double Least, double Greatest) range) => new() { ["min"] = range.Least, ["max"] = range.Greatest };
}
