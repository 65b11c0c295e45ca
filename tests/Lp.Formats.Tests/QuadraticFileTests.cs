using static Lp.Formats.Tests.Samples;

namespace Lp.Formats.Tests;

public class QuadraticFileTests
{
    private const string Head = "NAME\nROWS\n N obj\n L g\nCOLUMNS\n x obj 1\n y g 1\nRHS\n rhs g 4\n";

    // 3 x² - 2 xy + y²
    private static readonly QuadraticTerm[] Ellipse = [new(0, 0, 3), new(0, 1, -2), new(1, 1, 1)];

    [Theory]
    [InlineData("QUADOBJ\n x x 6\n x y -2\n y y 2\n", -1)]
    [InlineData("QUADOBJ\n x x 6\n y x -2 y 2\n", -1)]
    [InlineData("QMATRIX\n x x 6\n x y -2\n y x -2\n y y 2\n", -1)]
    [InlineData("QSECTION obj\n x x 6\n x y -2\n y y 2\n", -1)]
    [InlineData("ENDATA\nNAME\nQUADOBJ\n x x 6\n x y -2\n y y 2\n", -1)]
    [InlineData("QCMATRIX g\n x x 3\n x y -1\n y x -1\n y y 1\n", 0)]
    [InlineData(" qcmatrix g\n x x 3\n x y -1\n y x -1\n y y 1\n", 0)]
    public void Each_MPS_section_has_its_own_factor(string section, int row) => HasEllipse(Read(Head + section + "ENDATA", "m.mps"), row);

    [Theory]
    [InlineData("min\n x + [ 6 x ^ 2 - 4 x * y + 2 y^2 ]/2\nst\n y <= 4\nend", -1)]
    [InlineData("min\n x - [-6x*x+2 x*y\n+2 y*x-2*y^2] / 2\nst\n y <= 4\nend", -1)]
    [InlineData("min\n x\nst\n [ 3 x^2 ] + y + [ y^2 - 2 x * y ] <= 4\nend", 0)]
    [InlineData("min\n x\nst\n 4 >= [ 3 x^2 - 2 x * y + y^2 ]\nend", 0)]
    public void LP_brackets_mean_what_they_say(string text, int row) => HasEllipse(Read(text, "m.lp"), row);

    [Theory]
    [InlineData("QUADOBJ\n x x 1\n x y 1\n y x 1\n", 13, "one triangle")]
    [InlineData("QUADOBJ\n x z 1\n", 11, "column 'z' is not in the COLUMNS")]
    [InlineData("QUADOBJ\n z x 1\n", 11, "column 'z' is not in the COLUMNS")]
    [InlineData("QCMATRIX h\n", 10, "row 'h' is not in the ROWS")]
    [InlineData("QUADOBJ\n x x 1\nQMATRIX\n", 12, "second quadratic section")]
    [InlineData("QCMATRIX g\n x x -1\n", null, "row 'g' makes the model non-convex")]
    [InlineData("QUADOBJ\n x x 1\n x y 1.001\n y y 1\n", null, "the objective makes the model non-convex")]
    public void A_faulty_MPS_section_is_named(string section, int? line, string cause) =>
        AssertRefused(() => Read(Head + section + "ENDATA", "m.mps"), line, cause);

    [Theory]
    [InlineData("[ x^3 ] <= 1", 4, "the power 2")]
    [InlineData("[ x ] <= 1", 4, "^2 or *")]
    [InlineData("[ x^2 <= 1", 4, "or ]")]
    [InlineData("x^2 <= 1", 4, "brackets")]
    [InlineData("[ x^2 ] = 1", null, "row 'g' makes the model non-convex")]
    [InlineData("[ x^2 ] >= 1", null, "row 'g' makes the model non-convex")]
    [InlineData("[ x * y ] <= 1", null, "row 'g' makes the model non-convex")]
    [InlineData("[ 1e9 x^2 - 1e-9 y^2 ] <= 1", null, "row 'g' makes the model non-convex")]
    [InlineData("[ x^2 + y^2 + z^2 - 1.2 x*y - 1.2 y*z - 1.2 x*z ] <= 1", null, "row 'g' makes the model non-convex")]
    public void A_faulty_LP_row_is_named(string row, int? line, string cause) =>
        AssertRefused(() => Read($"min\n x\nst\n g: {row}\nend", "m.lp"), line, cause);

    [Theory]
    [InlineData("m.lp")]
    [InlineData("m.mps")]
    public void Quadratic_terms_and_semi_continuous_columns_survive_writing(string name)
    {
        using var scratch = new ScratchFolder();
        var model = Read(
            "max\n x + [ -0.3 x^2 ] / 2\nst\n a: [ 0.1 x^2 - 0.1 x * y + y^2 ] <= 4\n b: z + [ -y^2 ] >= -9\n c: w + v <= 3\n"
            + "bounds\n 2 <= x <= 5\n y >= 1\n -4 <= z <= 0\n w = 2\ngeneral\n y v\nsemi\n x y z w\nend",
            "m.lp");

        ModelFile.Write(scratch[name], model);

        AssertSame(model, ModelFile.Read(scratch[name]));
        Assert.Equal([2, 3, 2, 2, 1], model.ColumnKinds.Select(kind => (int)kind));
    }

    [Fact]
    public void A_stochastic_program_refuses_a_quadratic_core()
    {
        static (Stream, string) Named(string text, string name) => (new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), name);

        AssertRefused(
            () => SmpsFile.Read(Named(Head + "QUADOBJ\n x x 1\nENDATA", "m.cor"), Named("TIME", "m.tim"), Named("STOCH", "m.sto")),
            null,
            "the objective is quadratic");
    }

    [Fact]
    public void A_function_given_as_code_cannot_be_written()
    {
        using var scratch = new ScratchFolder();
        var model = Farm with { NonlinearParts = [new(1, NonlinearFunction.Convex([0], (_, _) => 0))], RowLower = [2, -Inf, 0] };

        Assert.Contains("row 'feed' is C# code", Assert.Throws<InputException>(() => ModelFile.Write(scratch["m.lp"], model)).Message);
        Assert.False(File.Exists(scratch["m.lp"]));
    }

    private static void HasEllipse(Model model, int row)
    {
        var part = Assert.Single(model.NonlinearParts);
        Assert.Equal(row, part.Row);
        Assert.Equal(Ellipse, ((QuadraticFunction)part.Function).Terms);
    }
}
