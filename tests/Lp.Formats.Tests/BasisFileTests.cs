using Lp.Testing;
using static Lp.BasisStatus;
using static Lp.Formats.Tests.CompanionFile;

namespace Lp.Formats.Tests;

public sealed class BasisFileTests
{
    private static readonly Model Small = ModelFile.Read(
        Bytes("min\n x + y + z + w\nst\n low: x + y >= 1\n high: y + z + w <= 9\nbounds\n z <= 4\n w free\nend"), "small.lp");

    [Theory]
    [InlineData("NAME\n XL x         low\n XU y         high\n UL z\nENDATA")]
    [InlineData("NAME m VALUES\n* note\n XL x low 1.5\n xu y high 2\n UL z _dummy_ 4\n LL w\nENDATA")]
    [InlineData("XU x low\nXL y high\nUL z\nENDATA")]
    public void Each_form_and_either_side_of_a_one_sided_row_give_the_same_basis(string text)
    {
        var basis = BasisFile.Read(Bytes(text), "b.bas", Small);

        Assert.Equal([Basic, Basic, AtUpper, Free, AtLower, AtUpper], [.. basis.Columns, .. basis.Rows]);
    }

    [Theory]
    [InlineData("a b", "a", "r 1", "r")]
    [InlineData("a b", "ab", "r 1", "r1")]
    [InlineData("a long name", "along name", "a long  row", "alongrow")]
    [InlineData("a long name", "another_long_name", "a long  row", "r")]
    public void Names_with_blanks_survive_a_round_trip(string x, string y, string low, string high)
    {
        using var folder = new ScratchFolder();
        var model = Small with { ColumnNames = [x, y, "z z", "w"], RowNames = [low, high], RowLower = [1, 0] };

        BasisFile.Write(folder["b.bas"], new Basis([Basic, Basic, AtUpper, Basic], [AtLower, AtUpper]), model);
        var basis = BasisFile.Read(folder["b.bas"], model);

        Assert.Equal([Basic, Basic, AtUpper, Basic, AtLower, AtUpper], [.. basis.Columns, .. basis.Rows]);
    }

    [Fact]
    public void Names_are_written_as_Clp_knows_them()
    {
        using var folder = new ScratchFolder();

        BasisFile.Write(folder["b.bas"], new Basis([Basic, AtUpper], [AtUpper]), ["r 1"], ["x 1", "y"]);

        Assert.Equal("NAME          BASIS\n XU x1        r1\n UL y         _dummy_\nENDATA\n", File.ReadAllText(folder["b.bas"]));
    }

    [Theory]
    [InlineData("NAME\n XU q low\nENDATA", "b.bas:2: column 'q'")]
    [InlineData("NAME\n XU x nowhere\nENDATA", "b.bas:2: row 'nowhere'")]
    [InlineData("NAME\n XU x\nENDATA", "b.bas:2: XU needs a column and a row")]
    [InlineData("NAME\n XU x low\n XL y low\nENDATA", "b.bas:3: row 'low' has a status")]
    [InlineData("NAME\nROWS", "b.bas:2: expected XU")]
    [InlineData("NAME\n UL z", "b.bas:2: the basis ends without ENDATA")]
    public void A_fault_is_located(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => BasisFile.Read(Bytes(text), "b.bas", Small)).Message);

    [Theory]
    [InlineData("antares/toy_last_iteration.mps", "antares/toy_basis.bss")]
    [InlineData("coin-sample/afiro.mps", "made/afiro_clp.bas")]
    [InlineData("papilo/kb2.mps", "papilo/kb2.bas")]
    public void Files_of_other_solvers_give_a_basic_variable_for_each_row(string modelFile, string basisFile)
    {
        var model = ModelFile.Read(SharedData.Require("formats", modelFile));
        var basis = BasisFile.Read(SharedData.Require("formats", basisFile), model);

        Assert.Contains(Basic, basis.Columns);
        Assert.Equal(model.RowCount, basis.Columns.Concat(basis.Rows).Count(status => status == Basic));
    }
}
