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
        Write(
            path,
            summary,
            [.. Enumerable.Range(0, model.RowCount).Select(model.RowName)],
            [.. Enumerable.Range(0, model.ColumnCount).Select(model.ColumnName)]);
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
