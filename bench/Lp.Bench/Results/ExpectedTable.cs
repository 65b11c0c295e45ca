using System.Globalization;

namespace Lp.Bench;

/// <summary>
/// The reference answers in an <c>expected.tsv</c> beside the models, whose first column is the file's name. A row that has the
/// columns <c>core</c>, <c>time</c> and <c>stoch</c> is a stochastic program, which goes by that name as if it were a file.
/// </summary>
internal static class ExpectedTable
{
    /// <summary>Where a table has several objectives, that of the linear relaxation comes first.</summary>
    private static readonly string[] ObjectiveTitles = ["lp_objective", "lp_relaxation", "objective"];

    private static readonly string[] IntegerTitles = ["mip_objective", "objective"];

    public static Measurement? Find(string modelFile, bool withIntegers) =>
        RowOf(modelFile) is { } row ? AnswerOf(row, withIntegers) : null;

    /// <summary>The paths of a folder's stochastic programs that have an answer.</summary>
    public static string[] StochasticPrograms(string folder) =>
    [
        .. Rows(folder)
            .Where(row => row.Cells.ContainsKey("core") && AnswerOf(row.Cells) is not null)
            .Select(row => Path.Combine(folder, row.Name)),
    ];

    public static ProblemFiles? StochasticFiles(string path)
    {
        string? FileOf(string title) =>
            RowOf(path)?.GetValueOrDefault(title) is { } file ? Path.Combine(Path.GetDirectoryName(path)!, file) : null;
        return FileOf("core") is { } core ? new ProblemFiles(core) { TimePath = FileOf("time"), StochPath = FileOf("stoch") } : null;
    }

    private static Measurement? AnswerOf(Dictionary<string, string> row, bool withIntegers = false)
    {
        var titles = withIntegers ? IntegerTitles : ObjectiveTitles;
        var answer = titles.Append("status").Select(row.GetValueOrDefault).FirstOrDefault(cell => cell is not null);
        var status = withIntegers && row.GetValueOrDefault("objective_from") == "upper_bound" ? Measurement.BestKnown : "optimal";
        return double.TryParse(answer, CultureInfo.InvariantCulture, out var objective) ? new Measurement(status, objective)
            : answer is "infeasible" or "unbounded" ? new Measurement(answer)
            : null;
    }

    private static Dictionary<string, string>? RowOf(string path) =>
        Rows(Path.GetDirectoryName(path) ?? "").FirstOrDefault(row => row.Name == Path.GetFileName(path)).Cells;

    /// <summary>Each row's name, and its filled cells by title.</summary>
    private static IEnumerable<(string Name, Dictionary<string, string> Cells)> Rows(string folder)
    {
        var table = Path.Combine(folder, "expected.tsv");
        var lines = File.Exists(table) ? File.ReadAllLines(table).Select(line => line.Split('\t')).ToList() : [];
        return lines.Skip(1).Select(cells =>
            (cells[0], lines[0].Zip(cells).Where(cell => cell.Second.Length > 0).DistinctBy(cell => cell.First).ToDictionary()));
    }
}
