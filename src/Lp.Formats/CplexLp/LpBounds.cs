using System.Text;
using Lp.Formats.Models;
using Lp.Formats.Text;

namespace Lp.Formats.CplexLp;

/// <summary>Reads the sections of an LP file that restrict single columns: bounds, generals, binaries and semi-continuous ones.</summary>
internal sealed class LpBounds(LineReader lines, LpLexer lexer, LpTerms terms, ModelDraft draft)
{
    private readonly List<int> _binaries = [];

    /// <summary>The comparison that holds when its two sides change places.</summary>
    public static LpToken Reverse(LpToken comparison) =>
        comparison switch { LpToken.AtMost => LpToken.AtLeast, LpToken.AtLeast => LpToken.AtMost, _ => comparison };

    // x free, x <= number, number <= x, or number <= x <= number.
    public void ReadBound()
    {
        if (lexer.Token == LpToken.Name)
        {
            var column = terms.PeekColumn();
            lexer.Advance();
            if (lexer.Token == LpToken.Name && Ascii.EqualsIgnoreCase(lexer.Text, "free"u8))
                (draft.ColumnLower[column], draft.ColumnUpper[column]) = (double.NegativeInfinity, double.PositiveInfinity);
            else
                Set(column, terms.ReadComparison("<=, >=, = or free after the variable"), terms.PeekNumber("a number"));
            lexer.Advance();
            return;
        }

        var value = terms.PeekNumber("a bound");
        lexer.Advance();
        var comparison = terms.ReadComparison("<=, >= or = (a bound takes no coefficient)");
        var bounded = terms.PeekColumn();
        Set(bounded, Reverse(comparison), value);
        lexer.Advance();
        if (!terms.IsComparison)
            return;
        if (lexer.Token != comparison || comparison == LpToken.Equal)
            throw lines.Error("the two comparisons of a bound must both be <= or both be >=.");
        lexer.Advance();
        Set(bounded, comparison, terms.PeekNumber("a number"));
        lexer.Advance();
    }

    public void ReadInteger(bool isBinary)
    {
        var column = PeekListed("integer");
        draft.AddKind(column, ColumnKind.Integer);
        if (isBinary)
            _binaries.Add(column);
        lexer.Advance();
    }

    public void ReadSemiContinuous()
    {
        draft.AddKind(PeekListed("semi-continuous"), ColumnKind.SemiContinuous);
        lexer.Advance();
    }

    /// <summary>Holds each binary within 0 and 1, and within any tighter bounds that it was given.</summary>
    public void BoundBinaries()
    {
        foreach (var j in _binaries)
        {
            if (draft.ColumnLower[j] < 0 || draft.ColumnUpper[j] is > 1 and < double.PositiveInfinity)
                lines.Warn("wide binaries", null, $"binary variable {draft.Columns.Quote(j)} has wider bounds, which are cut to 0 and 1.");
            (draft.ColumnLower[j], draft.ColumnUpper[j]) = (Math.Max(draft.ColumnLower[j], 0), Math.Min(draft.ColumnUpper[j], 1));
        }
    }

    private int PeekListed(string kind)
    {
        var known = draft.Columns.Count;
        var column = terms.PeekColumn();
        if (column >= known)
            lines.Warn("unused variables", $"{kind} variable {draft.Columns.Quote(column)} is not in the objective, a row or a bound.");
        return column;
    }

    private void Set(int column, LpToken comparison, double value)
    {
        if (comparison != LpToken.AtMost)
            draft.SetLower(column, value);
        if (comparison != LpToken.AtLeast)
            draft.SetUpper(column, value);
    }
}
