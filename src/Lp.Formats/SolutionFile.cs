using Lp.Formats.Json;
using Lp.Formats.Text;

namespace Lp.Formats;

/// <summary>Writes a solution as JSON: the summary's fields, then each column and row by name.</summary>
public static class SolutionFile
{
    /// <summary>Writes the solution of a model.</summary>
    /// <exception cref="ArgumentException">The solution is not of the model's size.</exception>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, SolveSummary summary, Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        Write(path, summary, new Problem(model));
    }

    /// <summary>
    /// Writes the solution of a problem. That of a stochastic program has the names of its deterministic equivalent, or only the
    /// first stage's columns if the scenarios' solutions were not kept.
    /// </summary>
    /// <exception cref="ArgumentException">The solution is not of the problem's size.</exception>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, SolveSummary summary, Problem problem)
    {
        ArgumentNullException.ThrowIfNull(summary);
        ArgumentNullException.ThrowIfNull(problem);
        var values = summary.Result.Solution.Values;
        if (problem.Equivalent is { } whole && !values.IsDefaultOrEmpty && values.Length == whole.FirstStageColumnNames.Count)
            Write(path, summary, [], whole.FirstStageColumnNames);
        else if (summary.Result.Generated is { } added)
            Write(path, summary, [.. problem.RowNames, .. added.RowNames], [.. problem.ColumnNames, .. added.ColumnNames]);
        else
            Write(path, summary, problem.RowNames, problem.ColumnNames);
    }

    /// <summary>Writes the solution of a model of which only the names are at hand.</summary>
    /// <exception cref="ArgumentException">The solution does not have a value for each name.</exception>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, SolveSummary summary, IReadOnlyList<string> rowNames, IReadOnlyList<string> columnNames)
    {
        ArgumentNullException.ThrowIfNull(summary);
        ArgumentNullException.ThrowIfNull(rowNames);
        ArgumentNullException.ThrowIfNull(columnNames);
        OutputFile.Write(path, stream => SolutionJson.Write(stream, summary, rowNames, columnNames));
    }
}
