using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Lp.Formats;
using Lp.Formats.Json;

namespace Lp.Cli;

/// <summary>What the lines of <c>--json</c> share. A number that JSON cannot hold is null, and zero has no sign.</summary>
internal static class JsonLine
{
    /// <summary>A solve's summary, followed by the fields that <paramref name="writeMore"/> writes.</summary>
    public static string Of(SolveSummary summary, Action<Utf8JsonWriter> writeMore)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            SolutionJson.WriteSummary(json, summary);
            writeMore(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    /// <summary>A solve's summary, to which fields can be added.</summary>
    public static JsonObject Node(SolveSummary summary) => JsonNode.Parse(summary.ToJson())!.AsObject();

    public static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    public static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number + 0.0 : null;

    public static double? Seconds(TimeSpan? time) => time is { } known ? Math.Round(known.TotalSeconds, 6) : null;

    public static void WriteFinite(this Utf8JsonWriter json, string field, double? value)
    {
        json.WritePropertyName(field);
        json.WriteFiniteValue(value);
    }

    public static void WriteFiniteValue(this Utf8JsonWriter json, double? value)
    {
        if (Finite(value) is { } number)
            json.WriteNumberValue(number);
        else
            json.WriteNullValue();
    }
}
