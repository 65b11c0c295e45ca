using Lp.Formats.Models;
using Lp.Formats.Text;

namespace Lp.Formats.CplexLp;

/// <summary>Reads quadratic terms, such as <c>[ 3 x ^2 - 2 x * y ] / 2</c>. They mean what they say, wherever they stand.</summary>
internal sealed class LpProducts(LineReader lines, LpLexer lexer, LpTerms terms, ModelDraft draft)
{
    /// <summary>Reads from the opening bracket on, and adds the terms to a row with a sign.</summary>
    public void Read(int row, double sign)
    {
        var products = new List<QuadraticTerm>();
        for (lexer.Advance(); lexer.Token != LpToken.Close;)
            products.Add(products.Count == 0 || terms.IsSign ? ReadProduct() : throw lexer.Expected("+, - or ] after a quadratic term"));
        var line = lines.Number;
        lexer.Advance();
        var isHalved = lexer.Token == LpToken.Divide;
        if (isHalved)
        {
            lexer.Advance();
            SkipTwo("2 after ] /");
            sign /= 2;
        }

        if (row == LpTerms.Objective)
        {
            var reading = isHalved ? "are read as x'Qx in c'x + x'Qx / 2" : "have no / 2 after them, so they are not halved";
            lines.Warn("quadratic objectives", line, $"the objective's quadratic terms {reading}.");
        }

        draft.Products.AddRange(products.Select(product => (row, product with { Coefficient = sign * product.Coefficient })));
    }

    private QuadraticTerm ReadProduct()
    {
        var coefficient = terms.ReadSigns();
        if (lexer.Token == LpToken.Number)
        {
            coefficient *= double.IsFinite(lexer.Value) ? lexer.Value : throw lines.Error("a quadratic coefficient is infinite.");
            lexer.Advance();
            if (lexer.Token == LpToken.Times)
                lexer.Advance();
        }

        var first = ReadColumn();
        var operation = lexer.Token is LpToken.Times or LpToken.Power ? lexer.Token : throw lexer.Expected("^2 or * in a quadratic term");
        lexer.Advance();
        if (operation == LpToken.Times)
            return new(first, ReadColumn(), coefficient);
        SkipTwo("the power 2");
        return new(first, first, coefficient);
    }

    private int ReadColumn()
    {
        var column = terms.PeekColumn();
        lexer.Advance();
        return column;
    }

    private void SkipTwo(string what)
    {
        if (lexer.Token != LpToken.Number || lexer.Value != 2)
            throw lexer.Expected(what);
        lexer.Advance();
    }
}
