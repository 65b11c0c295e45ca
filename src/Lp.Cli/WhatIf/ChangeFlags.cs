using System.CommandLine;
using System.Globalization;

namespace Lp.Cli;

/// <summary>The options that change a model. A change is one line: a word, its names and a value, apart by blanks.</summary>
internal sealed class ChangeFlags
{
    private const string Forms = "cost, lower or upper COLUMN VALUE; rhs, row-lower or row-upper ROW VALUE; entry ROW COLUMN VALUE; "
        + "new-column NAME; new-row NAME";

    private readonly Option<string?> _file = Flags.Text("--changes", "FILE", "A file with one change a line, made before any --change.");

    private readonly Option<string[]> _lines = new("--change")
    {
        Description = $"One change, in quotes. May be repeated. The forms: {Forms}.",
        HelpName = "TEXT",
    };

    public void AddTo(Command command)
    {
        command.Add(_lines);
        command.Add(_file);
    }

    /// <exception cref="InputException">The file cannot be read, or a line is no change.</exception>
    public ModelChanges Read(ParseResult parsed)
    {
        var changes = new ModelChanges();
        if (parsed.GetValue(_file) is { } path)
        {
            foreach (var (index, line) in ReadLines(path).Index().Where(line => line.Item.AsSpan().Trim() is not ([] or ['#', ..])))
            {
                var change = Parse(line) ?? throw new InputException(path, index + 1, $"this is no change. The forms are: {Forms}.");
                changes.Steps.Add(change with { Source = (path, index + 1) });
            }
        }

        foreach (var line in parsed.GetValue(_lines) ?? [])
            changes.Steps.Add(Parse(line) ?? throw new InputException($"--change cannot take '{line}'. The forms are: {Forms}."));
        return changes;
    }

    private static string[] ReadLines(string path)
    {
        try
        {
            return File.ReadAllLines(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, null, File.Exists(path) ? "the file cannot be read." : "there is no such file.");
        }
    }

    private static NamedChange? Parse(string line)
    {
        var words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        NamedChange? Set(ChangeKind kind, string row, string column) =>
            Number(words[^1]) is { } value ? new(kind, row, column, value) : null;
        return words switch
        {
            ["cost", var column, _] => Set(ChangeKind.Cost, "", column),
            ["lower", var column, _] => Set(ChangeKind.ColumnLower, "", column),
            ["upper", var column, _] => Set(ChangeKind.ColumnUpper, "", column),
            ["rhs", var row, _] => Set(ChangeKind.RightHandSide, row, ""),
            ["row-lower", var row, _] => Set(ChangeKind.RowLower, row, ""),
            ["row-upper", var row, _] => Set(ChangeKind.RowUpper, row, ""),
            ["entry", var row, var column, _] => Set(ChangeKind.Entry, row, column),
            ["new-column", var column] => new(ChangeKind.NewColumn, "", column, 0),
            ["new-row", var row] => new(ChangeKind.NewRow, row, "", 0),
            _ => null,
        };
    }

    private static double? Number(string text) => text switch
    {
        "inf" or "+inf" => double.PositiveInfinity,
        "-inf" => double.NegativeInfinity,
        _ => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null,
    };
}
