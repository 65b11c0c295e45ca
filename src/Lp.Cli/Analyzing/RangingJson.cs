using System.Text.Json;
using Lp.Formats;

namespace Lp.Cli;

/// <summary>Ranging for scripts: the solve's summary, the two flags, the columns and the rows.</summary>
internal static class RangingJson
{
    public static string Of(SolveSummary summary, RangingResult ranging) => JsonLine.Of(summary, json =>
    {
        json.WriteBoolean("degenerate", ranging.IsDegenerate);
        if (ranging.HasAlternativeOptima is { } hasOthers)
            json.WriteBoolean("alternativeOptima", hasOthers);
        else
            json.WriteNull("alternativeOptima");

        json.WriteStartArray("columns");
        foreach (var column in ranging.Columns)
            Write(json, column);
        json.WriteEndArray();
        json.WriteStartArray("rows");
        foreach (var row in ranging.Rows)
            Write(json, row);
        json.WriteEndArray();
    });

    private static void Write(Utf8JsonWriter json, ColumnRanging column)
    {
        json.WriteStartObject();
        json.WriteString("name", column.Name);
        json.WriteFinite("value", column.Value);
        json.WriteFinite("reducedCost", column.ReducedCost);
        json.WriteFinite("cost", column.Cost);
        Write(json, "costRange", column.CostRange);
        WriteEnd(json, column.Bound, column.BoundRange, column.Status, column.Tie);
    }

    private static void Write(Utf8JsonWriter json, RowRanging row)
    {
        json.WriteStartObject();
        json.WriteString("name", row.Name);
        json.WriteFinite("activity", row.Activity);
        json.WriteFinite("dual", row.Dual);
        WriteEnd(json, row.Bound, row.BoundRange, row.Status, row.Tie);
    }

    private static void WriteEnd(Utf8JsonWriter json, double? bound, ValueRange range, BasisStatus status, RangingTie tie)
    {
        json.WriteFinite("bound", bound);
        Write(json, "boundRange", range);
        json.WriteString("basis", RangingText.Word(status));
        json.WriteString("tie", RangingText.Word(tie));
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, string field, ValueRange range)
    {
        json.WriteStartArray(field);
        json.WriteFiniteValue(range.Low);
        json.WriteFiniteValue(range.High);
        json.WriteEndArray();
    }
}
