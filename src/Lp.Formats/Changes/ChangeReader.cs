using System.Text;
using Lp.Formats.Text;

namespace Lp.Formats.Changes;

/// <summary>Reads changes to a model from text. A change is one line: a word, its names and a value, apart by blanks.</summary>
internal static class ChangeReader
{
    public const string Forms = "cost, lower or upper COLUMN VALUE; rhs, row-lower or row-upper ROW VALUE; entry ROW COLUMN VALUE; "
        + "new-column NAME; new-row NAME";

    /// <summary>The change on each line that is neither blank nor a comment.</summary>
    /// <exception cref="InputException">The stream cannot be read, or a line is no change.</exception>
    public static List<NamedChange> Read(Stream stream, string fileName)
    {
        using var lines = new LineReader(stream, fileName, null);
        var fields = new Fields(lines);
        var changes = new List<NamedChange>();
        while (lines.Next())
        {
            fields.Split();
            if (fields.Count == 0 || fields[0][0] == '#')
                continue;
            string[] words = [.. Enumerable.Range(0, fields.Count).Select(k => Encoding.UTF8.GetString(fields[k]))];
            changes.Add(Parse(words, lines.Error) with { Source = (fileName, lines.Number) });
        }

        return changes;
    }

    /// <summary>The change in one line.</summary>
    /// <param name="line">The text.</param>
    /// <param name="error">Makes the exception for a cause.</param>
    public static NamedChange Parse(string line, Func<string, InputException> error) =>
        Parse(line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), error);

    private static NamedChange Parse(string[] words, Func<string, InputException> error)
    {
        return (words.FirstOrDefault()?.ToUpperInvariant(), words) switch
        {
            ("COST", [_, var column, var value]) => new(ChangeKind.Cost, "", column, Number(value)),
            ("LOWER", [_, var column, var value]) => new(ChangeKind.ColumnLower, "", column, Bound(value)),
            ("UPPER", [_, var column, var value]) => new(ChangeKind.ColumnUpper, "", column, Bound(value)),
            ("RHS", [_, var row, var value]) => new(ChangeKind.RightHandSide, row, "", Bound(value)),
            ("ROW-LOWER", [_, var row, var value]) => new(ChangeKind.RowLower, row, "", Bound(value)),
            ("ROW-UPPER", [_, var row, var value]) => new(ChangeKind.RowUpper, row, "", Bound(value)),
            ("ENTRY", [_, var row, var column, var value]) => new(ChangeKind.Entry, row, column, Number(value)),
            ("NEW-COLUMN", [_, var column]) => new(ChangeKind.NewColumn, "", column, 0),
            ("NEW-ROW", [_, var row]) => new(ChangeKind.NewRow, row, "", 0),
            _ => throw error($"this is no change. The forms are: {Forms}."),
        };

        double Bound(string text) => Numbers.AsBound(Number(text));

        double Number(string text)
        {
            var bytes = Encoding.UTF8.GetBytes(text);
            return Numbers.TryParse(bytes, out var number) ? number : throw error(Numbers.Explain(bytes));
        }
    }
}
