using System.Globalization;
using static Lp.Formats.Text.LineReader;

namespace Lp.Formats.Solutions;

/// <summary>Reads HiGHS's raw and sparse solution formats: a status, then sections with counted lists of columns and rows.</summary>
internal sealed class SolReader(string text, SolutionDraft draft)
{
    /// <summary>The code of a variable that is nonbasic on a side that is not given. The lower codes are our own.</summary>
    private const int Nonbasic = 4;

    private readonly string[] _lines = text.TrimEnd().Split('\n');
    private readonly HashSet<(SolutionPart, string)> _listsRead = [];
    private int _line;
    private (string? OfColumns, string? OfRows) _fields;

    public void Read()
    {
        Next();
        draft.Status = string.Join(' ', Needed()).ToUpperInvariant() switch
        {
            "OPTIMAL" or "EMPTY" => SolveStatus.Optimal,
            "INFEASIBLE" => SolveStatus.Infeasible,
            "UNBOUNDED" => SolveStatus.Unbounded,
            "INTERRUPTED BY USER" => SolveStatus.Cancelled,
            ['#', ..] => throw draft.Error(_line, "the model's status is missing."),
            var other => other.Contains("LIMIT", StringComparison.Ordinal) ? SolveStatus.Limit : SolveStatus.Failed,
        };

        // A section ends in None or in its last list. Only primal values may do without their rows.
        var mayEnd = false;
        while ((mayEnd ? Next() : Needed()) is { } words)
        {
            var upper = Array.ConvertAll(words, word => word.ToUpperInvariant());
            mayEnd = upper switch
            {
                ["#", "COLUMNS", _] => _fields.OfColumns is "value" or "ray",
                ["#", "ROWS", _] or ["NONE"] => true,
                ["#", "PRIMAL" or "DUAL" or "BASIS" or "RAY" or "FARKAS", ..] => false,
                _ => mayEnd,
            };
            switch (upper)
            {
                case ["#", "PRIMAL", "SOLUTION", "VALUES"]:
                    _fields = ("value", "activity");
                    break;
                case ["#", "DUAL", "SOLUTION", "VALUES"]:
                    _fields = ("reducedCost", "dual");
                    break;
                case ["#", "BASIS"]:
                    _fields = ("basis", "basis");
                    break;
                case ["#", "RAY"]:
                    _fields = ("ray", null);
                    break;
                case ["#", "FARKAS", "MULTIPLIERS"]:
                    _fields = (null, "farkas");
                    break;
                case ["#", "RANGING"]:
                    return;
                case ["#", "COLUMNS", var count] when _fields.OfColumns is { } field:
                    ReadList(draft.Columns, field, count);
                    break;
                case ["#", "ROWS", var count] when _fields.OfRows is { } field:
                    ReadList(draft.Rows, field, count);
                    break;
                case ["OBJECTIVE", var value]:
                    draft.Objective = value == "NAN" ? null : Number(words[1]);
                    break;
                case ["NONE" or "FEASIBLE" or "INFEASIBLE" or "VALID"] or ["HIGHS" or "HIGHS_BASIS_FILE", _] or [['#', ..], ..]:
                    break;
                default:
                    throw draft.Error(_line, $"expected a heading, not {QuoteName(string.Join(' ', words))}.");
            }
        }
    }

    /// <summary>A negative count marks a sparse list, whose lines end in an index. An old basis is one line of bare codes.</summary>
    private void ReadList(SolutionPart part, string field, string countText)
    {
        if (!int.TryParse(countText, CultureInfo.InvariantCulture, out var count) || count > part.Count || count < -part.Count)
            throw draft.Error(_line, $"the count is {QuoteName(countText)}, but the model has {part.Count} {part.Noun}s.");
        if (!_listsRead.Add((part, field)))
            throw draft.Error(_line, $"the {part.Noun}s are listed twice for their {field}.");

        var numbers = count < 0 ? 2 : 1;
        for (var k = 0; k < Math.Abs(count); k++)
        {
            var words = Needed();
            if (field == "basis" && k == 0 && words.Length == count && IsCodes(words, part))
            {
                foreach (var (number, code) in words.Index())
                    Set(part, field, number, code);
                return;
            }

            if (words.Length <= numbers || words[0] == "#")
                throw draft.Error(_line, $"expected the name and {field} of {part.Noun} {k + 1} of {Math.Abs(count)}.");
            Set(part, field, part.Find(string.Join(' ', words[..^numbers]), _line), words[^numbers]);
        }

        if (count <= 0 && field == "value")
            part.FillWithZeros(field);
    }

    /// <summary>Two codes look like a name and a code, and are taken for that if there is such a name.</summary>
    private static bool IsCodes(string[] words, SolutionPart part) =>
        Array.TrueForAll(words, word => word is [>= '0' and <= '9']) && !(words.Length == 2 && part.Has(words[0]));

    private void Set(SolutionPart part, string field, int number, string word)
    {
        var value = Number(word);
        if (field == "basis" && !(double.IsInteger(value) && value is >= 0 and <= Nonbasic))
            throw draft.Error(_line, $"{QuoteName(word)} is no basis status. They are 0 to {Nonbasic}.");
        part.Set(field, number, field == "basis" && value == Nonbasic ? (int)BasisStatus.AtLower : value, _line);
    }

    private double Number(string word) => SolutionPart.Parse(word, draft.File, _line);

    private string[] Needed() => Next() ?? throw draft.Error(_line, "the file ends too soon, so it may have been cut short.");

    /// <summary>The words of the next line that has any.</summary>
    private string[]? Next()
    {
        while (_line < _lines.Length)
        {
            if (_lines[_line++].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is [_, ..] words)
                return words;
        }

        return null;
    }
}
