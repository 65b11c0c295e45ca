using System.IO.Compression;
using System.Text;
using Lp.Formats.Csv;

namespace Lp.Formats.Tests;

public sealed class CsvTests
{
    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData("x,y\n1.5,1200\n-2,0.25")]
    [InlineData("x;y\r\n1,5;1.200\r\n-2;0,25\r\n")]
    [InlineData("x\ty\r1,5\t1 200\r\u22122\t,25\r")]
    [InlineData("x|y\n+1.5|1'200\n-2|2.5E-1\n")]
    [InlineData("\"x\", \"y\"\n\"1,5\", \"1200\"\n\"-2\", \"0,25\"\n")]
    [InlineData("x,y\n1.5,\"1,200\"\n-2,0.25\n")]
    [InlineData("sep=;\n\n x ; Y ;\n;;\n1.5;1200;\n  \n-2;0.25;\n\n")]
    public void Each_way_of_saving_gives_the_same_numbers(string text)
    {
        var data = Read(text);

        Assert.Equal([1.5, -2], Assert.Single(data.Inputs).Values);
        Assert.Equal([1200, 0.25], data.Target.Values);
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("latin1", false)]
    public void Each_encoding_gives_the_same_names_also_when_packed(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("área;preço\n1;2\n")];
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);

        foreach (var file in new[] { bytes, packed.ToArray() })
            Assert.Equal("área", Observations.Read(new MemoryStream(file), "d.csv", "preço", [], null, Assert.Fail).Inputs[0].Name);
    }

    [Theory]
    [InlineData("y\n\nx,y\n1,2\n")]
    [InlineData("Sales, by year, 2020\nMade by;Ana\nx;y\n1;2\n")]
    [InlineData("\"A title\nof two lines\",\nx,y\n1,2\n")]
    public void A_title_is_passed_over_with_a_warning(string text)
    {
        var data = Read(text);

        Assert.Equal(("x", 2, 4), (data.Inputs[0].Name, data.Target.Values[0], data.Lines[0]));
        Assert.StartsWith("d.csv:3: this is taken for the header", Assert.Single(_warnings));
    }

    [Fact]
    public void No_column_is_left_out_silently()
    {
        var data = Read(",part,note,x,y\n0,5\" pipe,,1,2\n1,6\" pipe,,3,4\n");

        Assert.Equal([1, 3], Assert.Single(data.Inputs).Values);
        Assert.Equal(
            [
                "d.csv: column 1 is left out, because it has no name.",
                "d.csv: column 'part' is left out, because it has no numbers, only text such as '5\" pipe'.",
                "d.csv: column 'note' is left out, because it is empty.",
            ],
            _warnings);
    }

    [Fact]
    public void Chosen_columns_come_in_their_order_and_the_others_may_hold_anything() => Assert.Equal(
        ["c", "a", "b, cm"], Read("a;b, cm;c;d;y\n1;2;3;?;5\n1;2;3;4;5\n", ["C, a", "b, cm"]).Inputs.Select(input => input.Name));

    [Theory]
    [InlineData("x,y\n1,1.234\n", null, 1.234)]
    [InlineData("x;y\n1,5;1.234\n", null, 1234)]
    [InlineData("x;y\n1;1.234\n", "Point", 1.234)]
    [InlineData("x;y\n1;1.234\n", "Comma", 1234)]
    [InlineData("y\n0,234\n", null, 0.234)]
    public void The_file_or_the_user_settles_a_cell_with_two_readings(string text, string? mark, double expected) =>
        Assert.Equal(expected, Read(text, mark: mark is null ? null : Enum.Parse<DecimalMark>(mark)).Target.Values[0]);

    [Fact]
    public void A_total_is_pointed_out()
    {
        Read("x,y\n1,2\n2,3\n3,7\n6,12\n");

        Assert.StartsWith("d.csv:5: column 'y' has the sum of the rows above", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData(" \n", "d.csv: the file is empty")]
    [InlineData("1,2\n3,4\n", "d.csv: no row names the columns")]
    [InlineData("Title\na;b\n1,5;2,5\n", "d.csv:2: there is no column 'y'. The columns are: 'a', 'b'.")]
    [InlineData("x,y\n", "d.csv:1: there is no data")]
    [InlineData("x,x,y\n1,2,3\n", "d.csv:1: columns 1 and 2 are both named 'x'")]
    [InlineData("x,y\n1,2\n\n,3\n", "d.csv:4: column 'x' has no value")]
    [InlineData("x,y\n1,2\n3\n", "d.csv:3: column 'y' has no value")]
    [InlineData("n,x,y\n\"a\nb\",1,2\nc,NaN,3\n", "d.csv:4: column 'x' has 'NaN', which is not a number")]
    [InlineData("x,y\n1,1e999\n", "d.csv:2: column 'y' has '1e999', which is not a number")]
    [InlineData("x;y\n1;1.2.2024\n", "d.csv:2: column 'y' has '1.2.2024', which is not a number")]
    [InlineData("x;y\n1;2\n2;1,234\n", "d.csv:3: column 'y' has '1,234', which may be 1234 or 1.234")]
    [InlineData("x,y\n1,\"1,234\"\n", "d.csv:2: column 'y' has '1,234', which may be")]
    [InlineData("x;y\n1;2,5\n2;3.5\n", "d.csv:3: column 'y' has '3.5', but '2,5' on line 2 has a decimal comma")]
    [InlineData("x,y\n1,5,2,5\n", "d.csv:2: the row has 4 cells, but the header has 2")]
    [InlineData("x,y,note\n1,2,\"open\n3,4,shut\n", "d.csv:2: a quote opens a cell here")]
    [InlineData("x,y,note\n1,2,\"one\n3,4,\"two\n5,6,three\n", "d.csv:2: a quote opens a cell here")]
    public void A_fault_is_named_with_its_line_and_column(string text, string expected) =>
        Assert.StartsWith(expected, Assert.Throws<InputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("x,y", "column 'y' is the target")]
    [InlineData("x,X", "column 'x' is chosen twice")]
    [InlineData("z", "there is no column 'z'")]
    public void A_bad_choice_of_columns_is_refused(string chosen, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read("x,y\n1,2\n", [chosen])).Message);

    private Observations Read(string text, string[]? chosen = null, DecimalMark? mark = null) =>
        Observations.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "d.csv", "y", chosen ?? [], mark, _warnings.Add);
}
