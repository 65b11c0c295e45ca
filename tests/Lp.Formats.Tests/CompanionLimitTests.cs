using Lp.Formats.Csv;
using static Lp.Formats.Tests.CompanionFile;
using static Lp.Formats.Tests.Samples;

namespace Lp.Formats.Tests;

/// <summary>A count in a small file buys no memory: what is too large is refused before it is built.</summary>
public sealed class CompanionLimitTests
{
    [Theory]
    [InlineData("NBLOCKS 2000000000\nBLOCK 1\nmix", 3, "NBLOCKS is 2000000000")]
    [InlineData("0 2000000000\n0", 1, "lacks some of its rows")]
    public void A_count_in_a_structure_file_is_only_a_claim(string text, long line, string cause) =>
        AssertCheap(() => AssertRefused(() => StructureFile.Read(Bytes(text), "s", Farm), line, cause));

    [Theory]
    [InlineData("BLOCK 2000000000\nmix\nBLOCK 7\nfeed")]
    [InlineData("2000000000 2\n7 1")]
    public void Block_numbers_are_only_labels(string text) =>
        AssertCheap(() => Assert.Equal([-1, 0, 1], StructureFile.Read(Bytes(text), "s", Farm).BlockOfRow));

    [Fact]
    public void A_sample_beyond_the_limit_is_refused() => AssertCheap(
        () => AssertRefused(() => SmpsText.Read("INDEP NORMAL\n RHS need 1 1", sampling: new(int.MaxValue)), null, "limit of 10000000"));

    [Theory]
    [InlineData(100, 19, false, "51904512 nodes")]
    [InlineData(30, 19, true, "714604544 values")]
    [InlineData(3, 2000, false, "1.15e+602 scenarios")]
    public void A_tree_that_explodes_is_refused_with_its_size(int periods, int coins, bool changesInEachPeriod, string size)
    {
        var flips = Lines(coins, k => $" c{k} r1 1 0.5\n c{k} r1 2 0.5");
        var changes = Lines(changesInEachPeriod ? periods - 2 : 0, t => $" RHS r{t + 2} 1 1");

        AssertCheap(() => AssertRefused(() => Chain(periods, coins, $"INDEP\n{flips}{changes}ENDATA"), null, size));
    }

    [Fact]
    public void There_is_a_limit_on_periods() => AssertRefused(() => Chain(10_001, 0, "ENDATA"), 10_002, "limit of 10000");

    [Fact]
    public void A_cost_that_its_probability_makes_infinite_is_refused() =>
        AssertRefused(() => SmpsText.Read("INDEP\n y cost 1e299 1e19\n y cost 1 1"), null, "cost of column 'y' is too large");

    [Fact]
    public void Short_rows_under_a_wide_header_take_no_room_for_their_missing_cells()
    {
        var text = "y" + new string(',', 2000) + "\n" + Lines(2000, _ => "1");

        AssertCheap(() => Assert.Equal(2000, Observations.Read(Bytes(text), "d.csv", "y", [], null, Assert.Fail).Lines.Count));
    }

    [Fact]
    public void There_is_a_limit_on_the_cells_in_a_line() => AssertRefused(
        () => Observations.Read(Bytes($"x,y\n{new string(',', 100_000)}"), "d.csv", "y", [], null, Assert.Fail), 2, "limit of 100000");

    private static string Lines(int count, Func<int, string> line) => string.Concat(Enumerable.Range(0, count).Select(k => line(k) + "\n"));

    /// <summary>Period t has the row <c>rt</c> and the column <c>xt</c>. The first also has <c>c0</c>, <c>c1</c> and so on.</summary>
    private static Problem Chain(int periods, int extraColumns, string stoch) => SmpsText.ReadFiles(
        $"ROWS\n N cost\n{Lines(periods, t => $" G r{t}")}COLUMNS\n{Lines(extraColumns, k => $" c{k} r0 1")}"
        + $"{Lines(periods, t => $" x{t} r{t} 1")}ENDATA",
        $"PERIODS\n{Lines(periods, t => $" x{t} r{t} T{t}")}ENDATA",
        stoch);

    private static void AssertCheap(Action read)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        read();
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 16 << 20);
    }
}
