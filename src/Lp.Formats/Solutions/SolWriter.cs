using Lp.Formats.Models;
using Lp.Formats.Text;

namespace Lp.Formats.Solutions;

/// <summary>Writes HiGHS's raw solution format. That has no place for a ray or Farkas multipliers, so they come last.</summary>
internal sealed class SolWriter(TextWriter text, IReadOnlyList<string> rowNames, IReadOnlyList<string> columnNames)
{
    private readonly (string Title, int Count, WritableNames Names) _rows = ("Rows", rowNames.Count, SolutionPart.Blankless(rowNames));
    private readonly (string Title, int Count, WritableNames Names) _columns =
        ("Columns", columnNames.Count, SolutionPart.Blankless(columnNames));

    public void Write(Solution solution)
    {
        text.WriteLine("Model status");
        text.WriteLine(solution.Status switch
        {
            SolveStatus.Limit => "Time limit reached",
            SolveStatus.Cancelled => "Interrupted by user",
            SolveStatus.Failed => "Solve error",
            var status => status.ToString(),
        });

        if (Section("Primal solution values", "Feasible", !solution.Values.IsDefaultOrEmpty))
        {
            // HiGHS refuses values without this line.
            text.WriteLine($"Objective {(solution.Objective is { } objective ? OutputFile.Number(objective) : "nan")}");
            List(_columns, solution.Values);
            List(_rows, solution.Activities);
        }

        if (Section("Dual solution values", "Feasible", !solution.Duals.IsDefaultOrEmpty || !solution.ReducedCosts.IsDefaultOrEmpty))
        {
            List(_columns, solution.ReducedCosts);
            List(_rows, solution.Duals);
        }

        var basis = solution.Basis is { } own && own.Columns.Length == _columns.Count && own.Rows.Length == _rows.Count ? own : null;
        if (Section("Basis\nHiGHS_basis_file v2", "Valid", basis is not null))
        {
            List(_columns, [.. basis!.Columns.Select(status => (double)status)]);
            List(_rows, [.. basis.Rows.Select(status => (double)status)]);
        }

        if (!solution.Ray.IsDefaultOrEmpty && Section("Ray", "Valid", true))
            List(_columns, solution.Ray);
        if (!solution.Farkas.IsDefaultOrEmpty && Section("Farkas multipliers", "Valid", true))
            List(_rows, solution.Farkas);
    }

    private bool Section(string title, string word, bool exists)
    {
        text.WriteLine($"\n# {title}\n{(exists ? word : "None")}");
        return exists;
    }

    private void List((string Title, int Count, WritableNames Names) part, ImmutableArray<double> values)
    {
        var count = values.IsDefault ? 0 : values.Length;
        text.WriteLine($"# {part.Title} {OutputFile.Number(count)}");
        for (var k = 0; k < count; k++)
            text.WriteLine($"{part.Names[k]} {OutputFile.Number(values[k])}");
    }
}
