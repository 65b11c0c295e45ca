using static Lp.Formats.Tests.Samples;

namespace Lp.Formats.Tests;

public class MpsReaderTests
{
    [Fact]
    public void Every_section_is_read() => AssertSame(Farm, Read(Samples.Mps, "m.mps"));

    [Fact]
    public void Free_form_may_start_in_the_first_position_and_name_columns_like_sections()
    {
        var model = Read("rows\nn z\nl r\ncolumns\nRHS z 1 r 2\nNAME r 3 $ note\nrhs\nr 1.5D1\nbounds\nup NAME 4\nendata", "m.mps");
        Assert.Equal(["RHS", "NAME"], model.ColumnNames);
        Assert.Equal([2, 3], model.Matrix.Values);
        Assert.Equal((15, 4), (model.RowUpper[0], model.ColumnUpper[1]));
    }

    [Fact]
    public void Fixed_form_has_blanks_in_names_and_may_leave_a_repeated_name_out()
    {
        var model = Read("""
            ROWS
             N  COST
             L  ROW 1
             L  AÇÃO 2
            COLUMNS
                X 1       COST      1              ROW 1     2
                          AÇÃO 2    3
            RHS
                          AÇÃO 2    4              ROW 1     5
            BOUNDS
             UP           X 1       6
            ENDATA
            """, "m.mps");
        Assert.Equal(["ROW 1", "AÇÃO 2", "X 1"], model.RowNames.Concat(model.ColumnNames));
        Assert.Equal([2, 3, 5, 4, 6], model.Matrix.Values.Concat(model.RowUpper).Concat(model.ColumnUpper));
    }

    [Theory]
    [InlineData("ClpDefau  FREE   ", "ClpDefau")]
    [InlineData("two words FREE", "two words")]
    [InlineData("FREE", "FREE")]
    [InlineData("sugar free", "sugar free")]
    public void The_mark_of_the_free_form_is_no_part_of_the_name(string line, string name) =>
        Assert.Equal(name, Read($"NAME {line}\nROWS\nENDATA", "m.mps").Name);

    [Fact]
    public void Text_after_the_end_is_not_dropped_in_silence()
    {
        var warnings = new List<string>();
        AssertSame(Farm, Read(Samples.Mps + "\nBOUNDS\n UP bnd pigs 1", "m.mps", warnings));
        Assert.Equal("m.mps:26: the text after ENDATA is ignored.", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("E", 3, 10, 13)]
    [InlineData("E", -3, 7, 10)]
    [InlineData("L", -3, 7, 10)]
    [InlineData("G", -3, 10, 13)]
    [InlineData("G", 1e30, 10, Inf)]
    public void A_range_extends_a_row_by_its_type(string type, double range, double lower, double upper)
    {
        var model = Read(FormattableString.Invariant($"ROWS\n {type} r\nRANGES\n s r {range}\nRHS\n s r 10\nENDATA"), "m.mps");
        Assert.Equal((lower, upper), (model.RowLower[0], model.RowUpper[0]));
    }

    [Theory]
    [InlineData("", 0, 1, 0)]
    [InlineData(" LO b x 0", 0, Inf, 0)]
    [InlineData(" MI b x", -Inf, Inf, 0)]
    [InlineData(" UI b x 1e20", 0, Inf, 0)]
    [InlineData(" BV b x 1", 0, 1, 0)]
    [InlineData(" FX b x -2", -2, -2, 0)]
    [InlineData(" UP b x -2", -Inf, -2, 1)]
    [InlineData(" UP b x -2\n LO b x -5", -5, -2, 0)]
    [InlineData(" LO b x 0\n UP b x -2", 0, -2, 1)]
    [InlineData(" UP b x 3\n UP other x 9", 0, 3, 1)]
    [InlineData(" UP b x 3\n UP b x 9", 0, 9, 1)]
    public void The_bounds_of_an_integer_follow_the_stated_defaults(string bounds, double lower, double upper, int warningCount)
    {
        var warnings = new List<string>();
        var model = Read($"ROWS\n N z\nCOLUMNS\n m 'MARKER' 'INTORG'\n x z 1\nBOUNDS\n{bounds}\nENDATA", "m.mps", warnings);
        Assert.Equal((lower, upper, warningCount), (model.ColumnLower[0], model.ColumnUpper[0], warnings.Count));
    }

    [Fact]
    public void Split_columns_are_joined_repeats_summed_and_further_N_rows_dropped()
    {
        var warnings = new List<string>();
        var model = Read("OBJNAME z\nROWS\n N a\n N z\n E r\nCOLUMNS\n x r 1 a 9\n y z 5\n x r 2\nENDATA", "m.mps", warnings);
        Assert.Equal((1, 2), (model.RowCount, model.ColumnCount));
        Assert.Equal([3, 0, 5], model.Matrix.Values.Concat(model.Costs));
        Assert.Equal(3, warnings.Count);
    }

    [Theory]
    [InlineData("ENDATA", "", 24, "cut short")]
    [InlineData("ENDATA", "ENDATA\nNAME farm\nQUAD", 27, "cut short")]
    [InlineData("2.25", "2,25", 13, "decimal comma")]
    [InlineData("2.25", "NaN", 13, "'NaN' is not a number")]
    [InlineData("2.25", "1e999", 13, "infinite")]
    [InlineData("2.25", "", 13, "incomplete")]
    [InlineData("pigs      feed", "pigs      food", 14, "row 'food' is not in")]
    [InlineData("rhs       feed", "rhs       food", 19, "row 'food' is not in")]
    [InlineData("bnd       pigs", "bnd       cows", 23, "column 'cows' is not in")]
    [InlineData("pigs      5", "pigs      5,5", 23, "decimal comma")]
    [InlineData("pigs      5", "pigs", 23, "expected a bound's")]
    [InlineData("pigs      5", "pigs      -1e30", 23, "minus infinity")]
    [InlineData(" E  mix", " E  feed", 8, "declared twice")]
    [InlineData("BOUNDS", "SOS", 22, "SOS")]
    [InlineData("BOUNDS", "INDICATORS", 22, "indicator")]
    [InlineData("BOUNDS", "CSECTION k 0 QUAD", 22, "conic")]
    [InlineData("BOUNDS", "BONDS", 22, "not a section")]
    [InlineData("ENDATA", "ENDATA\nNAME\nSOS", 27, "SOS")]
    public void A_fault_is_named_with_its_line(string good, string bad, long line, string cause) =>
        AssertRefused(() => Read(Samples.Mps.Replace(good, bad, StringComparison.Ordinal), "m.mps"), line, cause);
}
