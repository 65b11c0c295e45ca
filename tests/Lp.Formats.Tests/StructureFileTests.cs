using static Lp.Formats.Tests.Samples;

namespace Lp.Formats.Tests;

public class StructureFileTests
{
    private static readonly Model Five = new(new SparseMatrix(5, [0], [], []))
    {
        Costs = [],
        ColumnLower = [],
        ColumnUpper = [],
        RowLower = [0, 0, 0, 0, 0],
        RowUpper = [0, 0, 0, 0, 0],
        RowNames = ["a;1", "link", "b #2", "block", "d"],
    };

    [Theory]
    [InlineData("\\\\ note\nPRESOLVED\n1\nNBLOCKS\n2\nBLOCK 1\na;1\nb #2\nBLOCK 2\nblock\nd\nMASTERCONSS\nlink")]
    [InlineData("nblocks 3\nBLOCK 2\nd block\nBLOCK 1\nBLOCK 0\nb #2\na;1\nLINKINGVARS\nx")]
    [InlineData("1 4\n0 0\n1 3\n0 2\n")]
    [InlineData("0 2\n0 2\n1 2\n3 4\n")]
    [InlineData("0 2\n0\n2\n1 2\n3 4\n")]
    public void Each_layout_gives_the_same_blocks(string text) => Assert.Equal([0, -1, 0, 1, 1], ReadBlocks(text).BlockOfRow);

    [Theory]
    [InlineData("BLOCK 1\nzz", 2L, "no row 'zz'")]
    [InlineData("BLOCK 1\nd\nMASTERCONSS\nd", 4L, "row 'd' is listed twice")]
    [InlineData("NBLOCKS 2\nBLOCK 1\nd", 3L, "cut short")]
    [InlineData("NBLOCKS\nmany", 2L, "whole number")]
    [InlineData("d", 1L, "expected NBLOCKS")]
    [InlineData("MASTERCONSS\nd", null, "no row in a block")]
    [InlineData("0 1\n0 5", 2L, "no row 5")]
    [InlineData("0 4\n0 1 2", 1L, "cut short")]
    [InlineData("0 1\n0 3\n1 4\n1", 4L, "cut short")]
    [InlineData("0 1\n1 4\n2 1", 3L, "row 'link' is listed twice")]
    [InlineData("BLOCK 1\nLink", 2L, "It has 'link'")]
    [InlineData("0 1\n0 -1", 2L, "'-1'")]
    public void A_fault_is_named_with_its_line(string text, long? line, string cause) => AssertRefused(() => ReadBlocks(text), line, cause);

    [Theory]
    [InlineData("NBLOCKS 2\nBLOCK 1\nd\nBLOCK 2", "s:4: the file ends before the first row of block 2")]
    [InlineData("BLOCK 1\nd\nMASTERCONSS\nlink", "s: 3 of the model's rows are not listed")]
    [InlineData("CONSDEFAULTMASTER 0\nBLOCK 1\nd", "s: 4 of the model's rows are not listed")]
    public void A_dec_file_that_may_be_incomplete_is_warned_of(string text, string warning)
    {
        var warnings = new List<string>();
        StructureFile.Read(CompanionFile.Bytes(text), "s", Five, warnings.Add);

        Assert.StartsWith(warning, Assert.Single(warnings));
    }

    [Theory]
    [InlineData("s.dec")]
    [InlineData("s.block.gz")]
    public void A_written_structure_reads_back(string name)
    {
        using var folder = new ScratchFolder();
        StructureFile.Write(folder[name], new BlockStructure([1, -1, 0, 1, 2]), Five);
        Assert.Equal([1, -1, 0, 1, 2], StructureFile.Read(folder[name], Five, Assert.Fail).BlockOfRow);
    }

    private static BlockStructure ReadBlocks(string text) => StructureFile.Read(CompanionFile.Bytes(text), "s", Five);
}
