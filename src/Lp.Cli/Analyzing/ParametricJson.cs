using System.Text.Json;
using Lp.Formats;
using Lp.Reports.Parametric;

namespace Lp.Cli;

/// <summary>A parametric analysis for scripts: the summary of the solve at zero, then the breakpoints and pieces, or the regions.</summary>
internal sealed class ParametricJson(Utf8JsonWriter json, ParametricResult result)
{
    public static string Of(SolveSummary summary, ParametricResult result) => JsonLine.Of(summary, json =>
    {
        if (result.Pieces.IsEmpty)
            new ParametricJson(json, result).WritePlane();
        else
            new ParametricJson(json, result).WriteLine();
    });

    private void WriteLine()
    {
        WriteObjects("breakpoints", result.Breakpoints, point =>
        {
            json.WriteFinite("t", point.At);
            json.WriteFinite("value", point.Value);
        });
        WriteObjects("pieces", result.Pieces, piece =>
        {
            json.WriteFinite("from", piece.From);
            json.WriteFinite("to", piece.To);
            WriteOptimum(piece.Status, piece.Value, piece.Solution);
        });
    }

    private void WritePlane()
    {
        WriteObjects("regions", result.Regions, region =>
        {
            WriteObjects("sides", region.Sides, WriteTerms);
            json.WriteStartObject("inside");
            json.WriteFinite("t1", region.Inside.First);
            json.WriteFinite("t2", region.Inside.Second);
            json.WriteEndObject();
            WriteOptimum(region.Status, region.Value, region.Solution);
        });
        json.WriteString("elsewhere", result.Elsewhere is { } status ? ParametricWords.Word(status) : null);
    }

    private void WriteOptimum(SolveStatus status, AffineFunction? value, ImmutableArray<ParametricColumn> solution)
    {
        json.WriteString("status", ParametricWords.Word(status));
        if (value is { } formula)
        {
            json.WriteStartObject("value");
            WriteTerms(formula);
            json.WriteEndObject();
        }
        else
        {
            json.WriteNull("value");
        }

        WriteObjects("columns", solution, entry =>
        {
            json.WriteString("name", result.ColumnNames[entry.Column]);
            WriteTerms(entry.Value);
        });
    }

    private void WriteTerms(AffineFunction formula)
    {
        json.WriteFinite("const", formula.Constant);
        json.WriteFinite(result.Pieces.IsEmpty ? "t1" : "t", formula.First);
        if (result.Pieces.IsEmpty)
            json.WriteFinite("t2", formula.Second);
    }

    private void WriteObjects<T>(string field, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(field);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
