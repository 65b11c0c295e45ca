using System.CommandLine;
using System.Text.Json.Nodes;
using Lp.Formats;
using static Lp.Cli.JsonLine;

namespace Lp.Cli;

/// <summary><c>lpf analyze vertices</c>.</summary>
internal sealed class VerticesCommand() : AnalysisCommand(
    "vertices", "List a small model's basic solutions, vertices and extreme directions, exactly.", "lpf analyze vertices small.lp")
{
    protected override AnalysisRequest ReadRequest(ParseResult parsed, ProblemFiles? inputs) => new VerticesRequest();

    protected override void Show(ParseResult parsed, SolveSummary summary, AnalysisResult result, bool asJson)
    {
        var corners = (VerticesResult)result;
        string[] names = [.. corners.ColumnNames, .. corners.SlackNames];
        if (asJson)
            Terminal.Results.WriteLine(ToJson(summary, corners, names));
        else
            WriteText(summary, corners, names);
    }

    private static void WriteText(SolveSummary summary, VerticesResult corners, string[] names)
    {
        static string Word(bool holds) => holds ? "yes" : "no";
        Terminal.Results.WriteLine(
            $"{Terminal.Printable(summary.ModelName)}: {corners.BasisCount} of {corners.SubsetCount} sets of variables are a basis");
        WriteTable("Basic solutions", ["basis", .. names, "objective", "feasible", "dual feasible"], corners.BasicSolutions.Select(Row));
        WriteTable("Vertices", [.. corners.ColumnNames], corners.Vertices);
        WriteTable("Extreme directions", [.. corners.ColumnNames], corners.Directions);
        if (!corners.Lines.IsEmpty)
            WriteTable("Directions of whole lines, which leave the region no vertex", [.. corners.ColumnNames], corners.Lines);

        ImmutableArray<string> Row(BasicSolution one) =>
        [
            string.Join(' ', one.Basis.Select(j => names[j])), .. one.Values, one.Objective,
            Word(one.IsFeasible), Word(one.IsDualFeasible),
        ];
    }

    private static void WriteTable(string title, ImmutableArray<string> header, IEnumerable<ImmutableArray<string>> body)
    {
        List<string[]> rows = [[.. header], .. body.Select(row => row.ToArray())];
        Terminal.Results.WriteLine();
        Terminal.Results.WriteLine($"{title}: {rows.Count - 1}");
        if (rows.Count > 1)
            TextTable.Write(Terminal.Results, rows, holdsWords: _ => false, indent: "  ");
    }

    private static string ToJson(SolveSummary summary, VerticesResult corners, string[] names)
    {
        static JsonArray Vectors(ImmutableArray<ImmutableArray<string>> vectors) => new([.. vectors.Select(vector => Texts(vector))]);
        var json = Node(summary);
        json["columns"] = Texts(corners.ColumnNames);
        json["slacks"] = Texts(corners.SlackNames);
        json["subsets"] = corners.SubsetCount;
        json["bases"] = corners.BasisCount;
        json["basicSolutions"] = new JsonArray([.. corners.BasicSolutions.Select(one => new JsonObject
        {
            ["basis"] = Texts(one.Basis.Select(j => names[j])),
            ["values"] = Texts(one.Values),
            ["objective"] = one.Objective,
            ["feasible"] = one.IsFeasible,
            ["dualFeasible"] = one.IsDualFeasible,
        })]);
        json["vertices"] = Vectors(corners.Vertices);
        json["directions"] = Vectors(corners.Directions);
        json["lines"] = Vectors(corners.Lines);
        return json.ToJsonString();
    }
}
