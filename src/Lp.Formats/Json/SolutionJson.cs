using System.Text.Json;
using Lp.Formats.Solutions;

namespace Lp.Formats.Json;

/// <summary>The fields of the summary line and of the solution file. Scripts depend on them, so they may only be added to.</summary>
internal static class SolutionJson
{
    public const int FormatVersion = 1;
    private const int FlushSize = 1 << 16;

    public static void Write(Stream stream, SolveSummary summary, IReadOnlyList<string> rowNames, IReadOnlyList<string> columnNames)
    {
        var solution = summary.Result.Solution;
        Vector[] columns = [new("value", solution.Values), new("reducedCost", solution.ReducedCosts)];
        Vector[] rows = [new("activity", solution.Activities), new("dual", solution.Duals)];
        columns = solution.Ray.IsDefaultOrEmpty ? columns : [.. columns, new("ray", solution.Ray)];
        rows = solution.Farkas.IsDefaultOrEmpty ? rows : [.. rows, new("farkas", solution.Farkas)];
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteNumber("formatVersion", FormatVersion);
            WriteSummary(json, summary);
            WriteArray(json, "columns", columnNames, columns, solution.Basis?.Columns ?? []);
            WriteArray(json, "rows", rowNames, rows, solution.Basis?.Rows ?? []);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    public static void WriteSummary(Utf8JsonWriter json, SolveSummary summary)
    {
        var result = summary.Result;
        json.WriteString("model", summary.ModelName);
        json.WriteString("status", Word(result.Solution.Status.ToString()));
        WriteNumber(json, "objective", result.Solution.Objective);
        WriteNumber(json, "bound", result.Solution.Bound);
        WriteNumber(json, "gap", result.Solution.Gap);
        json.WriteString("method", Word(result.Method.ToString()));
        json.WriteString("algorithm", result.Algorithm);
        WriteNumber(json, "blocks", result.Blocks);
        WriteNumber(json, "rounds", result.Rounds);
        json.WriteNumber("iterations", result.Solution.Iterations);
        json.WriteStartObject("seconds");
        WriteNumber(json, "read", summary.ReadTime is { } read ? Math.Round(read.TotalSeconds, 6) : null);
        WriteNumber(json, "solve", Math.Round(result.SolveTime.TotalSeconds, 6));
        json.WriteEndObject();
        if (result.Generated is { } generated)
            json.WriteNumber("generated", generated.Columns.Length + generated.Rows.Length);
        if (!string.IsNullOrEmpty(result.Solution.Message))
            json.WriteString("message", result.Solution.Message);
        if (result.Solution.Transcript is { } transcript)
            json.WriteString("transcript", transcript);
    }

    private static string Word(string enumName) => JsonNamingPolicy.KebabCaseLower.ConvertName(enumName);

    private static void WriteArray(
        Utf8JsonWriter json, string title, IReadOnlyList<string> names, Vector[] vectors, ImmutableArray<BasisStatus> basis)
    {
        json.WriteStartArray(title);
        for (var k = 0; k < names.Count; k++)
        {
            json.WriteStartObject();
            json.WriteString("name", names[k]);
            foreach (var (field, values) in vectors)
                WriteNumber(json, field, values.IsDefaultOrEmpty ? null : values[k]);
            if (basis.Length == names.Count)
                json.WriteString("basis", SolutionPart.WordOf(basis[k]));
            json.WriteEndObject();
            if (json.BytesPending > FlushSize)
                json.Flush();
        }

        json.WriteEndArray();
    }

    // JSON has no infinity or NaN, and a negative zero only puzzles the reader.
    private static void WriteNumber(Utf8JsonWriter json, string field, double? value)
    {
        if (value is { } number && double.IsFinite(number))
            json.WriteNumber(field, number == 0 ? 0 : number);
        else
            json.WriteNull(field);
    }

    private readonly record struct Vector(string Field, ImmutableArray<double> Values);
}
