using Lp.Formats.Models;
using Lp.Formats.Text;

namespace Lp.Formats.CplexLp;

/// <summary>Reads the sums and signed numbers of which an LP file's objective, rows and bounds are made.</summary>
internal sealed class LpTerms(LineReader lines, LpLexer lexer, ModelDraft draft)
{
    /// <summary>The row to give <see cref="ReadSum"/> for the objective.</summary>
    public const int Objective = NonlinearPart.Objective;

    public bool IsComparison => lexer.Token is LpToken.AtMost or LpToken.AtLeast or LpToken.Equal;

    public bool IsSign => lexer.Token is LpToken.Plus or LpToken.Minus;

    /// <summary>Adds the terms of a sum to a row, and gives its constant, if it has one.</summary>
    /// <param name="row">The row, or <see cref="Objective"/>.</param>
    /// <param name="mayBeBound">Whether a leading number could also be the right-hand side of a row with no variables.</param>
    public double? ReadSum(int row, bool mayBeBound = false)
    {
        double? constant = null;
        for (var isFirst = true; IsSign || (isFirst && lexer.Token is LpToken.Number or LpToken.Name or LpToken.Open); isFirst = false)
        {
            var value = ReadSigns();
            if (lexer.Token == LpToken.Open)
            {
                new LpProducts(lines, lexer, this, draft).Read(row, value);
                mayBeBound = false;
                continue;
            }

            if (lexer.Token == LpToken.Number)
            {
                value *= lexer.Value;
                lexer.Advance();
                if (mayBeBound && lexer.StartsLine && (IsSign || lexer.Token == LpToken.Name))
                    throw lines.Error("this line could go on with the row above or start another. Join the two lines, or label this one.");
                if (lexer.Token == LpToken.Times)
                {
                    lexer.Advance();
                }
                else if (lexer.Token != LpToken.Name)
                {
                    constant = (constant ?? 0) + value;
                    continue;
                }
            }

            AddTerm(row, value);
            mayBeBound = false;
        }

        return constant;
    }

    /// <summary>Reads a signed number and stays on it, so that an error still points at its line.</summary>
    public double PeekNumber(string what) => ReadSigns() * (lexer.Token == LpToken.Number ? lexer.Value : throw lexer.Expected(what));

    /// <summary>Reads a variable and stays on it.</summary>
    public int PeekColumn(string what = "a variable")
    {
        var known = draft.Columns.Count;
        var column = lexer.Token == LpToken.Name ? draft.Column(lexer.Text) : throw lexer.Expected(what);
        if (column == known && lexer.Text.LastIndexOf((byte)'/') is > 0 and var slash)
            WarnOfDivision(column, lexer.Text[(slash + 1)..]);
        return column;
    }

    public LpToken ReadComparison(string what)
    {
        var comparison = IsComparison ? lexer.Token : throw lexer.Expected(what);
        lexer.Advance();
        return comparison;
    }

    public double ReadSigns()
    {
        var sign = 1.0;
        for (; IsSign; lexer.Advance())
            sign = lexer.Token == LpToken.Minus ? -sign : sign;
        return sign;
    }

    // The format lets a name hold slashes and commas, so x/2 and x/2,5 are names.
    private void WarnOfDivision(int column, ReadOnlySpan<byte> divisor)
    {
        var hasComma = Numbers.HasDecimalComma(divisor);
        if (!hasComma && !Numbers.TryParse(divisor, out _))
            return;
        var cause = $"{draft.Columns.Quote(column)} is read as one name, and not as a division";
        lines.Warn("names like quotients", hasComma ? $"{cause} by a number with a decimal comma." : $"{cause}.");
    }

    private void AddTerm(int row, double value)
    {
        var column = PeekColumn("a number or a variable");
        if (!double.IsFinite(value))
            throw lines.Error($"the coefficient of {draft.Columns.Quote(column)} is infinite.");
        if (row == Objective)
            draft.AddCost(column, value);
        else
            draft.AddEntry(row, column, value);
        lexer.Advance();
    }
}
