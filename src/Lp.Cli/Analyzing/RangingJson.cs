using System.Buffers;
using System.Text;
using System.Text.Json;
using Lp.Formats;
using Lp.Formats.Json;

namespace Lp.Cli;

/// <summary>Ranging for scripts: the solve's summary, the two flags, the columns and the rows.</summary>
internal static class RangingJson
{
    public static string Of(SolveSummary summary, RangingResult ranging)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            SolutionJson.WriteSummary(json, summary);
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
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    private static void Write(Utf8JsonWriter json, ColumnRanging column)
    {
        json.WriteStartObject();
        json.WriteString("name", column.Name);
        Write(json, "value", column.Value);
        Write(json, "reducedCost", column.ReducedCost);
        Write(json, "cost", column.Cost);
        Write(json, "costRange", column.CostRange);
        WriteEnd(json, column.Bound, column.BoundRange, column.Status, column.Tie);
    }

    private static void Write(Utf8JsonWriter json, RowRanging row)
    {
        json.WriteStartObject();
        json.WriteString("name", row.Name);
        Write(json, "activity", row.Activity);
        Write(json, "dual", row.Dual);
        WriteEnd(json, row.Bound, row.BoundRange, row.Status, row.Tie);
    }

    private static void WriteEnd(Utf8JsonWriter json, double? bound, ValueRange range, BasisStatus status, RangingTie tie)
    {
        Write(json, "bound", bound);
        Write(json, "boundRange", range);
        json.WriteString("basis", RangingText.Word(status));
        json.WriteString("tie", RangingText.Word(tie));
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, string field, double? value)
    {
        json.WritePropertyName(field);
        WriteValue(json, value);
    }

    private static void Write(Utf8JsonWriter json, string field, ValueRange range)
    {
        json.WriteStartArray(field);
        WriteValue(json, range.Low);
        WriteValue(json, range.High);
        json.WriteEndArray();
    }

    private static void WriteValue(Utf8JsonWriter json, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            json.WriteNumberValue(number + 0.0);
        else
            json.WriteNullValue();
    }
}
