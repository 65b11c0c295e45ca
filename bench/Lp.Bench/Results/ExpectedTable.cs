using System.Globalization;

namespace Lp.Bench;

/// <summary>The reference answers in an <c>expected.tsv</c> beside the models, whose first column is the file's name.</summary>
internal static class ExpectedTable
{
    /// <summary>Where a table has several objectives, that of the linear relaxation comes first.</summary>
    private static readonly string[] ObjectiveTitles = ["lp_objective", "lp_relaxation", "objective"];

    public static Measurement? Find(string modelFile)
    {
        var table = Path.Combine(Path.GetDirectoryName(modelFile)!, "expected.tsv");
        var lines = File.Exists(table) ? File.ReadAllLines(table).Select(line => line.Split('\t')).ToList() : [];
        if (lines.Skip(1).FirstOrDefault(cells => cells[0] == Path.GetFileName(modelFile)) is not { } row)
            return null;

        string? Cell(string title) => row.ElementAtOrDefault(Array.IndexOf(lines[0], title)) is { Length: > 0 } cell ? cell : null;
        var answer = ObjectiveTitles.Select(Cell).FirstOrDefault(cell => cell is not null) ?? Cell("status");
        return double.TryParse(answer, CultureInfo.InvariantCulture, out var objective) ? new Measurement("optimal", objective)
            : answer is "infeasible" or "unbounded" ? new Measurement(answer)
            : null;
    }
}
