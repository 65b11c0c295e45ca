using static Lp.Formats.Text.LineReader;

namespace Lp.Formats.Csv;

/// <summary>
/// The row of names, and the separator. Counting separators cannot tell a title from a header, or a decimal comma from the end of a cell.
/// So both are found by the one name that the user has given: it must be a whole cell.
/// </summary>
internal sealed record CsvHeader(char Separator, CsvRecord Row)
{
    private const int SearchedRows = 100;
    private const int MostListed = 30;

    /// <summary>A file with tabs or semicolons often has commas in its cells, and seldom the other way round.</summary>
    private static readonly char[] Separators = ['\t', ';', '|', ','];

    /// <exception cref="InputException">No row near the top has the name.</exception>
    public static CsvHeader Find(string text, string fileName, string name)
    {
        var all = Separators
            .SelectMany(mark => CsvRecords.Of(text, fileName, mark).Take(SearchedRows).Select(row => new CsvHeader(mark, row)))
            .OrderBy(header => header.Row.Line).ToList();
        if (all.Count == 0)
            throw new InputException(fileName, null, "the file is empty.");

        // A title may be the very name, but it stands alone.
        var named = all.FindAll(header => header.NameCount > 0 && !header.Row.IsRunaway);
        return named.Where(header => header.Row.Cells.Any(cell => Matches(cell, name)))
                .MaxBy(header => header.Row.FilledCount > 1 ? 2 : header.Row.Cells.Length > 1 ? 1 : 0)
            ?? throw (named.MaxBy(header => header.NameCount) is { } likeliest
                ? new InputException(fileName, likeliest.Row.Line, Lacks(name, likeliest.Row.Cells))
                : new InputException(fileName, null, "no row names the columns. Put their names above the numbers."));
    }

    /// <summary>Whether two names are the same but for letter case and blanks.</summary>
    public static bool Matches(string cell, string name) =>
        cell.Length > 0 && Words(cell).SequenceEqual(Words(name), StringComparer.OrdinalIgnoreCase);

    public static string Lacks(string name, IEnumerable<string> names)
    {
        var known = names.Where(other => other.Length > 0).ToList();
        var list = string.Join(", ", known.Take(MostListed).Select(QuoteName)) + (known.Count > MostListed ? ", ..." : "");
        var hint = known.Count == 1 ? " Cells must be separated by commas, semicolons, tabs or bars." : "";
        var meant = Spelling.Nearest(name, known) is { } nearest ? $" Did you mean {QuoteName(nearest)}?" : "";
        return $"there is no column {QuoteName(name)}.{meant} The columns are: {list}.{hint}";
    }

    private int NameCount => Row.Cells.Count(cell => cell.Any(char.IsLetter) && !CsvNumber.Of(cell).IsNumber);

    private static string[] Words(string text) => text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
}
