using System.Text;
using Lp.Formats.Json;
using Lp.Formats.Solutions;
using Lp.Formats.Text;

namespace Lp.Formats;

/// <summary>
/// Writes and reads a solution, with each column and row by name. A file that ends in <c>.csv</c> is a table, one that ends in <c>.sol</c>
/// has HiGHS's format, and any other is JSON.
/// </summary>
public static class SolutionFile
{
    /// <summary>How much of the first line is looked at to tell the format. JSON may be all on one line.</summary>
    private const int TellingLength = 200;

    /// <summary>
    /// Reads what a file claims of a model, unchecked. The content gives the format. An MPS basis file is read as the claim that its
    /// basis is optimal.
    /// </summary>
    /// <exception cref="InputException">The file cannot be read, or does not fit the model.</exception>
    public static Solution Read(string path, Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        using var stream = InputDecoder.OpenFile(path);
        return Read(stream, path, model);
    }

    /// <summary>Reads what a stream claims of a model, and leaves it open.</summary>
    /// <param name="stream">The file's bytes.</param>
    /// <param name="fileName">The name for messages.</param>
    /// <param name="model">The model whose rows and columns the file names.</param>
    /// <exception cref="InputException">The stream cannot be read, or does not fit the model.</exception>
    public static Solution Read(Stream stream, string fileName, Model model)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(fileName);
        ArgumentNullException.ThrowIfNull(model);
        return new InputLimits().WithinMemory(fileName, () => ReadClaim(stream, fileName, model));
    }

    private static Solution ReadClaim(Stream stream, string fileName, Model model)
    {
        var text = WholeText.Read(stream, fileName);
        var draft = new SolutionDraft(fileName, model);
        var start = text.AsSpan().TrimStart();
        var words = start[..Math.Clamp(start.IndexOf('\n'), 0, TellingLength)].ToString().ToUpperInvariant();
        switch (words.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            case []:
                throw draft.Error(null, "the file is empty.");
            case [['{', ..], ..]:
                new JsonSolutionReader(text, draft).Read();
                return draft.Finish();
            case ["MODEL", "STATUS"]:
                new SolReader(text, draft).Read();
                return draft.Finish();
            case var _ when SolutionCsv.TryRead(text, draft):
                return draft.Finish();
            case ["NAME" or ['*', ..], ..]:
                using (var basis = new MemoryStream(Encoding.UTF8.GetBytes(text)))
                    return new Solution { Status = SolveStatus.Optimal, Basis = BasisFile.Read(basis, fileName, model) };
            default:
                throw draft.Error(
                    text.AsSpan(0, text.Length - start.Length).Count('\n') + 1,
                    "this is not a solution. Expected JSON, CSV with the titles name, kind and value, or a .sol file that starts "
                    + "with 'Model status', as HiGHS writes with write_solution_style 0.");
        }
    }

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
        ArgumentNullException.ThrowIfNull(path);
        var solution = summary.Result.Solution;
        CheckSizes("columns", columnNames.Count, solution.Values, solution.ReducedCosts, solution.Ray);
        CheckSizes("rows", rowNames.Count, solution.Activities, solution.Duals, solution.Farkas);

        var extension = OutputFile.FormatExtension(path);
        if (extension == ".CSV")
            OutputFile.WriteText(path, text => SolutionCsv.Write(text, solution, rowNames, columnNames));
        else if (extension == ".SOL")
            OutputFile.WriteText(path, text => new SolWriter(text, rowNames, columnNames).Write(solution));
        else
            OutputFile.Write(path, stream => SolutionJson.Write(stream, summary, rowNames, columnNames));
    }

    private static void CheckSizes(string title, int count, params ImmutableArray<double>[] vectors)
    {
        foreach (var vector in vectors.Where(vector => !vector.IsDefaultOrEmpty && vector.Length != count))
            throw new ArgumentException($"The solution has numbers for {vector.Length} {title}, but there are {count}.");
    }
}
