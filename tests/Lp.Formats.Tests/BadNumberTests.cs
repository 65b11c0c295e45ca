using System.Text.RegularExpressions;
using static Lp.Formats.Tests.Samples;

namespace Lp.Formats.Tests;

/// <summary>Each number of a file is spoilt in turn.</summary>
public sealed partial class BadNumberTests
{
    private const string FreeMps = """
        ROWS
         N z
         L r
         G RHS
        COLUMNS
         x z 1 r 2
         y RHS 3
        RHS
         set z 4 r 5
         r 5 RHS 6
         RHS 6
        RANGES
         set RHS 7
         RHS 7
        BOUNDS
         UP set x 8
         LO x 1
         BV set y 1
         SC x 8
        QUADOBJ
         x x 9 y 1
         y y 9
        QCMATRIX r
         x x 1
        ENDATA
        """;

    private const string FixedMps = """
        ROWS
         N  COST
         L  A ROW
        COLUMNS
            AN X      COST      1              A ROW     2
                      A ROW     3
        RHS
                      A ROW     4
        BOUNDS
         UP           AN X      6
        ENDATA
        """;

    private const string CplexLp = """
        min
         1 x + 2 * y + [ 3 x ^ 2 + 4 y^2 ] / 2 - 5
        st
         a: 1 <= 2 x+3 y <= 4
         5 x + 6 >=-7
         8 >= x
        bounds
         -1 <= x <= 9
         y = 2
        end
        """;

    [Theory]
    [InlineData(FreeMps)]
    [InlineData(FixedMps)]
    [InlineData(CplexLp)]
    public void A_decimal_comma_or_NaN_is_named_wherever_a_number_can_stand(string text)
    {
        Assert.NotEqual(0, Read(text, "m").ColumnCount);
        foreach (var number in Number().Matches(text).Cast<Match>())
        {
            var line = text.AsSpan(0, number.Index).Count('\n') + 1;
            foreach (var bad in (string[])["2,5", ",5", "1.234,5", "1,5e3", "NaN"])
            {
                // The blanks that follow give way, so that the fixed form keeps its columns.
                var rest = text[(number.Index + 1)..];
                var isPadded = rest.StartsWith("        ", StringComparison.Ordinal);
                var spoilt = text[..number.Index] + bad + (isPadded ? rest[(bad.Length - 1)..] : rest);
                var error = Assert.Throws<InputException>(() => Read(spoilt, "m"));
                Assert.Contains(bad == "NaN" ? "'NaN'" : $"'{bad}' has a decimal comma", error.Message, StringComparison.Ordinal);
                Assert.Equal(line, error.Line);
            }
        }
    }

    [Theory]
    [InlineData("x/2", "'x/2' is read as one name, and not as a division.")]
    [InlineData("x/2,5", "by a number with a decimal comma.")]
    public void A_name_that_looks_like_a_quotient_gets_a_warning(string name, string cause)
    {
        var warnings = new List<string>();
        Assert.Equal([name, "y(1,5)", "kg/m2"], Read($"min {name} + y(1,5) + kg/m2\nend", "m.lp", warnings).ColumnNames);
        Assert.EndsWith(cause, Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("min 1e999 x\nend", 1)]
    [InlineData("min 1e308 x + 1e308 x\nend", 1)]
    [InlineData("min x + 1e308 + 1e308 \nend", 2)]
    [InlineData("min x\nst\n 1e308 x + 1e308 x <= 1\nend", null)]
    [InlineData("min x\nst\n x + inf - inf <= 1\nend", 3)]
    [InlineData("min [ 1e999 x^2 ] / 2\nend", 1)]
    [InlineData("min [ 1e308 x^2 + 1e308 x^2 ]\nend", null)]
    [InlineData("min x\nbounds\n x >= 1e999\nend", 3)]
    [InlineData("ROWS\n N z\nCOLUMNS\n x z -Infinity\nENDATA", 4)]
    [InlineData("ROWS\n N z\nCOLUMNS\n x z 1e308 z 1e308\nENDATA", 4)]
    [InlineData("ROWS\n E r\nCOLUMNS\n x r 1e308\n x r 1e308\nENDATA", null)]
    [InlineData("ROWS\n N z\nRHS\n z 1D999\nENDATA", 4)]
    [InlineData("ROWS\n E r\nRHS\n r 1e999\nENDATA", 4)]
    [InlineData("ROWS\n N z\nCOLUMNS\n x z 1\nQUADOBJ\n x x 1e308\n x x 1e308\nENDATA", null)]
    public void What_is_infinite_or_sums_to_infinity_is_refused(string text, int? line) =>
        AssertRefused(() => Read(text, "m"), line, "infinit");

    [Theory]
    [InlineData("min x\nbounds\n 2 <= x <= 1\nend", "column 'x'")]
    [InlineData("min x\nst\n r: 2 <= x <= 1\nend", "row 'r'")]
    [InlineData("ROWS\n N z\nCOLUMNS\n x z 1\nBOUNDS\n LO x 2\n UP x 1\nENDATA", "column 'x'")]
    public void Crossed_bounds_are_named(string text, string what)
    {
        var warnings = new List<string>();
        Read(text, "m", warnings);
        Assert.Equal($"m: the lower bound of {what} is above its upper bound, so the model is infeasible.", Assert.Single(warnings));
    }

    [GeneratedRegex("[0-9]")]
    private static partial Regex Number();
}
