using System.Text;
using Lp.Testing;

namespace Lp.Formats.Tests;

/// <summary>Whatever is done to a file, its reader gives a result or an error that says where.</summary>
public sealed class MutationTests
{
    private const string MpsWords = "NAME|OBJSENSE|OBJNAME|MAX|ROWS|COLUMNS|RHS|RANGES|BOUNDS|ENDATA|QUADOBJ|QMATRIX|QSECTION|QCMATRIX|SOS|"
        + "N|L|G|E|UP|LO|FX|FR|MI|PL|BV|LI|UI|SC|SI|'MARKER'|'INTORG'|*EXACT|*EXACT área 2| SC bnd pigs 3| N other";

    private const string LpWords = "min|max|st|bounds|generals|binaries|semi-continuous|sos|end|free|inf|<=|>=|=<|->|[|] / 2|^2|x~hi:|obj:";

    private const string FixedMps = """
        NAME          two words
        ROWS
         N  cost
         G  my row
         E  r 2
        COLUMNS
            x 1       cost      1.5            my row    1
                      r 2       1
            y 1       my row    2              r 2       -1
        RHS
                      my row    4              r 2       1
        RANGES
                      r 2       -2
        BOUNDS
         UP           x 1       -1
         SC           y 1       5
        ENDATA
        """;

    private const string QuadraticMps = """
        ROWS
         N cost
         L ball
        COLUMNS
         x cost 1 ball 1
         y cost -2
        RHS
         ball 4
        QUADOBJ
         x x 6
         x y -2
         y y 2
        QCMATRIX ball
         x x 1
         x y 0.5
         y x 0.5
         y y 1
        ENDATA
        """;

    private const string QuadraticLp = """
        min
         cost: x - 2 y + [ 6 x^2 - 4 x * y + 2 y^2 ] / 2
        st
         ball: x + [ x^2 + x * y + y^2 ] <= 4
         r: x + 3 y + b + 1 >= -1
         r~hi: x + 3 y + b <= 5
        bounds
         -inf <= x <= 3
         1 <= s <= 2
        binaries
         b
        semi-continuous
         s
        end
        """;

    public static TheoryData<string> Companions => [.. CompanionFile.All.Keys];

    [Theory]
    [InlineData("m.mps", Samples.Mps, MpsWords)]
    [InlineData("fixed.txt", FixedMps, MpsWords)]
    [InlineData("quadratic.mps", QuadraticMps, MpsWords)]
    [InlineData("m.txt", Samples.Lp, LpWords)]
    [InlineData("quadratic.lp", QuadraticLp, LpWords)]
    public Task A_damaged_model_is_read_or_refused(string name, string text, string keywords) =>
        new MutationSweep(file => ModelFile.Read(file, name, _ => { }), name).RunAsync(text, keywords.Split('|'));

    [Fact]
    public Task Damaged_bzip2_data_is_refused() =>
        new MutationSweep(file => ModelFile.Read(file, "m.bz2"), "m.bz2").RunAsync(Samples.Bzip2(Encoding.UTF8.GetBytes(Samples.Mps)));

    // A fault in one of the three SMPS files may show in another.
    [Theory]
    [MemberData(nameof(Companions))]
    public Task Any_other_damaged_file_is_read_or_refused(string kind)
    {
        var sample = CompanionFile.All[kind];
        var sweep = new MutationSweep(file => sample.Read(file), CompanionFile.FileName, "other");
        return sweep.RunAsync(sample.Text, sample.Keywords.Split('|'));
    }
}
