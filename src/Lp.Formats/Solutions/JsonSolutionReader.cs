using System.Text;
using System.Text.Json;
using Lp.Formats.Json;

namespace Lp.Formats.Solutions;

/// <summary>Reads what <see cref="SolutionJson"/> writes, an entry at a time so that each has its line. It skips other fields.</summary>
internal sealed class JsonSolutionReader(string text, SolutionDraft draft)
{
    private readonly byte[] _bytes = Encoding.UTF8.GetBytes(text);
    private int _counted;
    private long _line = 1;

    public void Read()
    {
        var json = new Utf8JsonReader(_bytes);
        try
        {
            json.Read();
            while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
            {
                var field = json.GetString()!;
                json.Read();
                if (field == "columns")
                    ReadEntries(ref json, draft.Columns, ["value", "reducedCost", "ray"]);
                else if (field == "rows")
                    ReadEntries(ref json, draft.Rows, ["activity", "dual", "farkas"]);
                else
                    ReadSummary(field, Next(ref json));
            }

            // This refuses anything after the object.
            json.Read();
        }
        catch (JsonException error)
        {
            throw draft.Error(error.LineNumber + 1, "this is not valid JSON, or the file is cut short.");
        }
        catch (InvalidOperationException)
        {
            throw draft.Error(_line, "a text holds an escape that is not valid Unicode.");
        }
    }

    private JsonElement Next(ref Utf8JsonReader json)
    {
        var start = (int)json.TokenStartIndex;
        (_line, _counted) = (_line + _bytes.AsSpan(_counted..start).Count((byte)'\n'), start);
        return JsonElement.ParseValue(ref json);
    }

    private void ReadSummary(string field, JsonElement value)
    {
        if (field == "status")
            draft.SetStatus(value.ToString(), _line);
        else if (field == "objective")
            draft.Objective = Number(value);
        else if (field == "bound")
            draft.Bound = Number(value);
        else if (field == "formatVersion" && Number(value) > SolutionJson.FormatVersion)
            throw draft.Error(_line, $"the format's version is {value}, and this program reads only {SolutionJson.FormatVersion}.");
    }

    private void ReadEntries(ref Utf8JsonReader json, SolutionPart part, string[] fields)
    {
        if (json.TokenType != JsonTokenType.StartArray)
        {
            Next(ref json);
            throw draft.Error(_line, $"'{part.Noun}s' must be an array.");
        }

        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            var entry = Next(ref json);
            if (entry.ValueKind != JsonValueKind.Object || !entry.TryGetProperty("name", out var name))
                throw draft.Error(_line, $"each {part.Noun} must be an object with a name.");
            var number = part.Find(name.ToString(), _line);
            foreach (var field in fields)
            {
                if (entry.TryGetProperty(field, out var given) && Number(given) is { } value)
                    part.Set(field, number, value, _line);
            }

            if (entry.TryGetProperty("basis", out var basis) && basis.ValueKind != JsonValueKind.Null)
                part.SetBasis(number, basis.ToString(), _line);
        }
    }

    private double? Number(JsonElement value) =>
        value.ValueKind == JsonValueKind.Null ? null : SolutionPart.Parse(value.ToString(), draft.File, _line);
}
