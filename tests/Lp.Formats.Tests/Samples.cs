using System.IO.Compression;
using System.Text;
using ICSharpCode.SharpZipLib.BZip2;

namespace Lp.Formats.Tests;

/// <summary>One model in both formats, and ways to read and compare models.</summary>
internal static class Samples
{
    public const string Mps = """
        NAME          farm
        OBJSENSE
            MAX
        ROWS
         N  profit
         L  área
         G  feed
         E  mix
        COLUMNS
            maçã      profit    3.5            área      1
            maçã      mix       1
            MARKER    'MARKER'                 'INTORG'
            pigs      profit    2              área      2.25
            pigs      feed      -1
            MARKER    'MARKER'                 'INTEND'
            idle      mix       -1
        RHS
            rhs       profit    -7             área      10
            rhs       feed      -4
        RANGES
            rng       área      8
        BOUNDS
         UP bnd       pigs      5
         MI bnd       idle
        ENDATA
        """;

    public const string Lp = """
        \Problem name: farm
        Maximize
         profit: 3.5 maçã + 2 pigs + 7
        Subject To
         área: 2 <= maçã + 2.25 pigs <= 10
         feed: -pigs >= -4
         mix: maçã - idle = 0
        Bounds
         pigs <= 5
         idle free
        Generals
         pigs
        End
        """;

    public const double Inf = double.PositiveInfinity;

    public static Model Farm { get; } = new(new SparseMatrix(3, [0, 2, 4, 5], [0, 2, 0, 1, 2], [1, 1, 2.25, -1, -1]))
    {
        Name = "farm",
        Sense = ObjectiveSense.Maximize,
        ObjectiveConstant = 7,
        Costs = [3.5, 2, 0],
        ColumnLower = [0, 0, -Inf],
        ColumnUpper = [Inf, 5, Inf],
        ColumnKinds = [ColumnKind.Continuous, ColumnKind.Integer, ColumnKind.Continuous],
        ColumnNames = ["maçã", "pigs", "idle"],
        RowLower = [2, -4, 0],
        RowUpper = [10, Inf, 0],
        RowNames = ["área", "feed", "mix"],
    };

    public static Model Read(string text, string name, List<string>? warnings = null) =>
        ModelFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), name, warnings is null ? null : warnings.Add);

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    public static byte[] Bzip2(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var bzip2 = new BZip2OutputStream(packed, 1))
            bzip2.Write(bytes);
        return packed.ToArray();
    }

    public static void AssertRefused(Func<object> read, long? line, string cause)
    {
        var error = Assert.Throws<InputException>(read);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        Assert.NotNull(error.File);
        Assert.Equal(line, error.Line);
    }

    public static void AssertSame(Model expected, Model actual, bool names = true)
    {
        Assert.Equal((expected.Name, expected.Sense, expected.ObjectiveConstant), (actual.Name, actual.Sense, actual.ObjectiveConstant));
        Assert.Equal<double>(expected.Costs, actual.Costs);
        Assert.Equal<double>(expected.ColumnLower, actual.ColumnLower);
        Assert.Equal<double>(expected.ColumnUpper, actual.ColumnUpper);
        Assert.Equal<double>(expected.RowLower, actual.RowLower);
        Assert.Equal<double>(expected.RowUpper, actual.RowUpper);
        Assert.Equal<ColumnKind>(expected.ColumnKinds, actual.ColumnKinds);
        Assert.Equal(Products(expected), Products(actual));
        var (left, right) = (expected.Matrix.Transpose(), actual.Matrix.Transpose());
        Assert.Equal<int>(left.Starts, right.Starts);
        Assert.Equal<int>(left.Rows, right.Rows);
        Assert.Equal<double>(left.Values, right.Values);
        if (names)
            Assert.Equal<string>([.. expected.RowNames, .. expected.ColumnNames], actual.RowNames.Concat(actual.ColumnNames));
    }

    private static IEnumerable<(int, QuadraticTerm)> Products(Model model) =>
        model.NonlinearParts.SelectMany(part => part.TermsIn(model).Select(term => (part.Row, term)));
}
