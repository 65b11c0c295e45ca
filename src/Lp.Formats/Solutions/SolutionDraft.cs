using static Lp.Formats.Text.LineReader;

namespace Lp.Formats.Solutions;

/// <summary>A solution as it is read, in any format. The fields have the names that they have in JSON.</summary>
internal sealed class SolutionDraft(string file, Model model)
{
    public string File => file;

    public SolutionPart Columns { get; } = new(file, "column", new Problem(model).ColumnNames);

    public SolutionPart Rows { get; } = new(file, "row", new Problem(model).RowNames);

    public SolveStatus? Status { get; set; }

    public double? Objective { get; set; }

    public double? Bound { get; set; }

    public static string WordOf(SolveStatus status) => status.ToString().ToLowerInvariant();

    public void SetStatus(string word, long line)
    {
        var known = Enum.GetValues<SolveStatus>();
        Status = Array.FindAll(known, status => WordOf(status).Equals(word, StringComparison.OrdinalIgnoreCase)) is [var found]
            ? found
            : throw Error(line, $"{QuoteName(word)} is no status. They are {string.Join(", ", known.Select(WordOf))}.");
    }

    public InputException Error(long? line, string cause) => new(file, line, cause);

    public Solution Finish()
    {
        var (columns, rows) = (Columns.Vector("basis"), Rows.Vector("basis"));
        var hasBasis = columns.Length == Columns.Count && rows.Length == Rows.Count;
        return new Solution
        {
            Status = Status ?? throw Error(null, "the solution has no status."),
            Objective = Objective,
            Bound = Bound,
            Values = Columns.Vector("value"),
            ReducedCosts = Columns.Vector("reducedCost"),
            Ray = Columns.Vector("ray"),
            Activities = Rows.Vector("activity"),
            Duals = Rows.Vector("dual"),
            Farkas = Rows.Vector("farkas"),
            Basis = hasBasis ? new([.. columns.Select(code => (BasisStatus)code)], [.. rows.Select(code => (BasisStatus)code)]) : null,
        };
    }
}
