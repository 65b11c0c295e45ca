using System.Text;
using Lp.Formats.Models;
using Lp.Formats.Text;

namespace Lp.Formats.CplexLp;

/// <summary>Reads the constraints of an LP file.</summary>
internal sealed class LpRows(LineReader lines, LpLexer lexer, LpTerms terms, ModelDraft draft)
{
    /// <summary>
    /// Other solvers share no syntax for a row with two bounds, so it is written as two: <c>r: ... &gt;= lower</c>, then
    /// <c>r~hi: ... &lt;= upper</c>. Such a pair is read back as one row.
    /// </summary>
    public const string UpperSuffix = "~hi";

    // The names that HiGHS gives, so that solutions from the two can be compared by name.
    private const string UnlabelledPrefix = "HiGHS_R";

    private readonly NameTable _labels = new();
    private int _previousStart;

    public void Read()
    {
        var name = "";
        if (lexer.Token == LpToken.Label)
        {
            var label = _labels.Add(lexer.Text, out var isNew);
            name = isNew ? _labels.Text(label) : throw lines.Error($"two rows are labelled {_labels.Quote(label)}.");
            lexer.Advance();
        }

        var start = draft.Entries.Count;
        var row = draft.AddRow(name, double.NegativeInfinity, double.PositiveInfinity);
        ReadRelation(row, start);
        if (!lexer.StartsLine && lexer.Token != LpToken.Label && !lexer.EndsSection)
            throw lexer.Expected("the end of the row (its right-hand side must be one number)");
        if (!TryJoinWithPrevious(row, start))
            _previousStart = start;
    }

    public void NameUnlabelled()
    {
        for (var i = 0; i < draft.RowNames.Count; i++)
        {
            if (draft.RowNames[i].Length > 0)
                continue;
            var name = $"{UnlabelledPrefix}{i}";
            while (_labels.Find(Encoding.UTF8.GetBytes(name)) >= 0)
                name += "_";
            draft.RowNames[i] = name;
        }
    }

    // sum <= number, number <= sum, or number <= sum <= number.
    private void ReadRelation(int row, int start)
    {
        var firstLine = lines.Number;
        var constant = terms.ReadSum(row);
        var comparison = terms.ReadComparison("+, -, <=, >= or =");
        if (constant is { } left && !HasVariables(row, start))
        {
            constant = terms.ReadSum(row, mayBeBound: true);
            if (!HasVariables(row, start) && !terms.IsComparison)
            {
                Bound(row, comparison, constant ?? throw lexer.Expected("a number"), left);
                return;
            }

            Bound(row, LpBounds.Reverse(comparison), left, constant);
            if (!terms.IsComparison)
                return;
            if (lexer.Token != comparison || comparison == LpToken.Equal)
                throw lines.Error("the two comparisons of a range must both be <= or both be >=.");
            if (lines.Number != firstLine && draft.RowNames[row].Length == 0)
                lines.Warn("long ranges", $"lines {firstLine} to {lines.Number} are read as one ranged row. If they are two, label them.");
            lexer.Advance();
        }

        Bound(row, comparison, terms.PeekNumber("a number on the right-hand side"), constant);
        lexer.Advance();
    }

    private bool HasVariables(int row, int start) => draft.Entries.Count > start || HasProductsFrom(row);

    private bool HasProductsFrom(int row) => draft.Products.Count > 0 && draft.Products[^1].Row >= row;

    private void Bound(int row, LpToken comparison, double side, double? constant)
    {
        var bound = Numbers.AsBound(side - (constant ?? 0));
        if (!double.IsFinite(constant ?? 0) || double.IsNaN(bound))
            throw lines.Error("a constant of the row is infinite.");
        if (double.IsInfinity(bound) && comparison != (bound > 0 ? LpToken.AtMost : LpToken.AtLeast))
            throw lines.Error("the row cannot meet its infinite right-hand side (1e20 or more in size).");
        if (comparison != LpToken.AtMost)
            draft.RowLower[row] = bound;
        if (comparison != LpToken.AtLeast)
            draft.RowUpper[row] = bound;
    }

    private bool TryJoinWithPrevious(int row, int start)
    {
        var count = draft.Entries.Count - start;
        if (row == 0 || !draft.RowNames[row].EndsWith(UpperSuffix, StringComparison.Ordinal)
            || draft.RowNames[row] != draft.RowNames[row - 1] + UpperSuffix || count != start - _previousStart
            || double.IsFinite(draft.RowLower[row]) || double.IsFinite(draft.RowUpper[row - 1]) || HasProductsFrom(row - 1))
        {
            return false;
        }

        for (var k = 0; k < count; k++)
        {
            if (draft.Entries[start + k] != draft.Entries[_previousStart + k] with { Row = row })
                return false;
        }

        draft.RowUpper[row - 1] = draft.RowUpper[row];
        draft.Entries.RemoveRange(start, count);
        draft.RowNames.RemoveAt(row);
        draft.RowLower.RemoveAt(row);
        draft.RowUpper.RemoveAt(row);
        return true;
    }
}
