using static Lp.Formats.Tests.Samples;

namespace Lp.Formats.Tests;

public class LpReaderTests
{
    [Fact]
    public void Every_section_is_read() => AssertSame(Farm, Read(Samples.Lp, "m.lp"));

    [Theory]
    [InlineData("2x+3y=<4", 2, 3, -Inf, 4)]
    [InlineData("2e1x - - 3 * y > -4", 20, 3, -4, Inf)]
    [InlineData("x + 1 + x \\ note\n + y\n =\n 4", 2, 1, 3, 3)]
    [InlineData("4 >= x + y", 1, 1, -Inf, 4)]
    [InlineData("5 >= x - y + 1 >= -inf", 1, -1, -Inf, 4)]
    [InlineData("-1 <= 2 x\n + .5 y <= 1e30", 2, 0.5, -1, Inf)]
    public void A_row_may_be_spelled_in_many_ways(string row, double x, double y, double lower, double upper)
    {
        var model = Read($"min x\nst\n{row}\nend", "m.lp");
        Assert.Equal([x, y, lower, upper], model.Matrix.Values.Concat(model.RowLower).Concat(model.RowUpper));
    }

    [Fact]
    public void Keywords_are_names_where_no_section_can_start()
    {
        var model = Read("max gen + x[a-b,1]\ns.t.\n bounds: gen <= 3\n bin + gen <= 4\nbounds\n gen free\n bin <= 2\nsemi\nend", "m.lp");
        Assert.Equal(["gen", "x[a-b,1]", "bin"], model.ColumnNames);
        Assert.Equal(["bounds", "HiGHS_R1"], model.RowNames);
        Assert.Equal((-Inf, 2), (model.ColumnLower[0], model.ColumnUpper[2]));
    }

    [Fact]
    public void A_binary_keeps_tighter_bounds()
    {
        var model = Read("min x + y\nbinary\n x y\nbounds\n x = 1\nend", "m.lp");
        Assert.Equal([1, 0, 1, 1], model.ColumnLower.Concat(model.ColumnUpper));
    }

    [Theory]
    [InlineData("2 x", 1)]
    [InlineData("3 x", 2)]
    public void The_halves_of_a_range_are_joined_only_if_their_terms_agree(string terms, int rows) =>
        Assert.Equal(rows, Read($"min x\nst\n r: 2 x >= 1\n r~hi: {terms} <= 5\nend", "m.lp").RowCount);

    [Theory]
    [InlineData("End", "", 12, "cut short")]
    [InlineData("2.25", "2,25", 5, "decimal comma")]
    [InlineData("2.25", "1.000.000", 5, "not a number")]
    [InlineData("2.25", "NaN", 5, "not a number")]
    [InlineData("2.25", "inf", 5, "infinite")]
    [InlineData("-pigs", "\u2212pigs", 6, "typographic")]
    [InlineData(">= -4", ">= -4 + idle", 6, "right-hand side")]
    [InlineData(">= -4", ">= 2 idle", 6, "right-hand side")]
    [InlineData(">= -4", ">= inf", 6, "infinite")]
    [InlineData("- idle", "idle", 7, "expected +")]
    [InlineData("mix:", "0 <= 5\n", 8, "start another")]
    [InlineData("mix:", "feed:", 7, "two rows")]
    [InlineData("- idle", "+ idle ^ 2", 7, "quadratic")]
    [InlineData("mix:", "mix: pigs = 1 ->", 7, "indicator")]
    [InlineData("mix:", "mix: S1::", 7, "SOS")]
    [InlineData("Generals", "Lazy Constraints", 11, "Lazy Constraints")]
    [InlineData("Subject To", "", 5, "multi-objective")]
    [InlineData("Generals", "End", 12, "follows End")]
    public void A_fault_is_named_with_its_line(string good, string bad, long line, string cause) =>
        AssertRefused(() => Read(Samples.Lp.Replace(good, bad, StringComparison.Ordinal), "m.lp"), line, cause);
}
