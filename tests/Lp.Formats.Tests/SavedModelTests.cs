using System.Globalization;
using System.Text;
using Lp.Formats.Text;
using static Lp.Formats.Tests.Samples;

namespace Lp.Formats.Tests;

/// <summary>A model is the same however it was saved, and is refused if only a part of it was.</summary>
public sealed class SavedModelTests
{
    private static readonly string[] Texts = [Samples.Mps.ReplaceLineEndings("\n"), Samples.Lp.ReplaceLineEndings("\n")];

    [Theory]
    [InlineData(65001, true)]
    [InlineData(65001, false)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(12001, true)]
    [InlineData(1252, false)]
    public void Encoding_line_ends_and_compression_change_nothing(int codePage, bool mark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        foreach (var text in Texts)
        {
            foreach (var lineEnd in (string[])["\n", "\r\n", "\r"])
            {
                AssertIsFarm(encoding.GetBytes((mark ? "\uFEFF" : "") + text.ReplaceLineEndings(lineEnd)));
                AssertIsFarm(encoding.GetBytes((mark ? "\uFEFF" : "") + (text + "\n").ReplaceLineEndings(lineEnd)));
            }

            var bytes = encoding.GetBytes((mark ? "\uFEFF" : "") + text);
            AssertIsFarm(Gzip(bytes));
            AssertIsFarm(Bzip2(bytes));
        }
    }

    [Fact]
    public void A_packed_file_may_be_several_in_a_row()
    {
        var bytes = Encoding.UTF8.GetBytes(Samples.Mps);
        foreach (var pack in (Func<byte[], byte[]>[])[Gzip, Bzip2])
            AssertIsFarm([.. pack(bytes[..2]), .. pack([]), .. pack(bytes[2..51]), .. pack(bytes[51..]), .. pack([])]);
    }

    [Fact]
    public void A_file_from_the_bzip2_program_is_read()
    {
        var packed = Convert.FromBase64String("QlpoOTFBWSZTWT7Y27IAAAXZgAAQQAESAAYjAEAgADEA000EEw9RqciQwLUJZ8XckU4UJA+2NuyA");
        Assert.Equal([2.5], ModelFile.Read(new MemoryStream(packed), "m").Costs);
    }

    [Theory]
    [InlineData(" ", "\t")]
    [InlineData(" ", "\u00A0")]
    [InlineData("\n", " \t\n\n")]
    public void Any_blank_will_do(string plain, string saved)
    {
        // The model's name is in a comment, whose words are no keywords.
        foreach (var text in Texts)
            AssertIsFarm(Encoding.UTF8.GetBytes(text[..14] + text[14..].Replace(plain, saved, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("pt-BR")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void Neither_letter_case_nor_the_culture_changes_anything(string culture)
    {
        using var folder = new ScratchFolder();
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        try
        {
            foreach (var text in Texts)
            {
                AssertSame(Farm, Read(text.ToLowerInvariant(), "m"));
                AssertSame(Farm with { Name = "FARM" }, Read(text.ToUpperInvariant(), "m"), names: false);
            }

            var other = Read("MINIMIZE\n -1.5 x\nBOUNDS\n -INFINITY <= x <= -0.5\nBINARIES\n i\nend", "m");
            Assert.Equal([-1.5, 0, -Inf, 0, -0.5, 1], other.Costs.Concat(other.ColumnLower).Concat(other.ColumnUpper));
            foreach (var name in (string[])["my plan.MPS", "ração.Lp.GZ", "m.mps.Bz2"])
            {
                ModelFile.Write(folder[name], Farm);
                AssertSame(Farm, ModelFile.Read(folder[name]));
            }

            Assert.Equal("BZh"u8.ToArray(), File.ReadAllBytes(folder["m.mps.Bz2"])[..3]);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("m.txt")]
    [InlineData("m.LP")]
    [InlineData("m.mps.gz")]
    public void The_content_gives_the_format_whatever_the_name(string name) =>
        Array.ForEach(Texts, text => AssertSame(Farm, Read(text, name)));

    [Fact]
    public void The_library_takes_a_dash_for_a_name() => AssertRefused(() => ModelFile.Read("-"), null, "no such file");

    [Fact]
    public void A_file_cut_at_any_byte_is_refused()
    {
        Func<byte[], byte[]>[] savings = [bytes => bytes, bytes => Encoding.Convert(Encoding.UTF8, Encoding.Unicode, bytes), Gzip, Bzip2];
        foreach (var file in Texts.SelectMany(text => savings.Select(save => save(Encoding.UTF8.GetBytes(text)))))
        {
            for (var length = 0; length < file.Length; length++)
                Assert.Equal("m", Assert.Throws<InputException>(() => ModelFile.Read(new MemoryStream(file, 0, length), "m")).File);
        }
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("bzip2")]
    public void Packed_text_with_no_mark_at_its_end_is_whole_or_refused(string packing)
    {
        var text = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(0, 3000).Select(k => $"row {k % 7}\n")));
        var (first, second) = packing == "gzip" ? (Gzip(text), Gzip("last"u8.ToArray())) : (Bzip2(text), Bzip2("last"u8.ToArray()));
        byte[] file = [.. first, .. second];
        var whole = LinesOf(file);
        Assert.Equal(3001, whole.Count);
        for (var length = 4; length < file.Length; length++)
        {
            if (length != first.Length)
                AssertRefused(() => LinesOf(file[..length]), null, $"the {packing} data is damaged or cut short");
        }

        // Some bits are unused, or hold a date.
        for (var place = 4; place < file.Length; place++)
        {
            var damaged = file.ToArray();
            damaged[place] ^= (byte)(1 << (place % 8));
            var error = Record.Exception(() => Assert.Equal(whole, LinesOf(damaged)));
            Assert.True(error is null or InputException, $"{place}: {error}");
        }
    }

    private static List<string> LinesOf(byte[] file)
    {
        using var lines = new LineReader(new MemoryStream(file), "m", null);
        var all = new List<string>();
        while (lines.Next())
            all.Add(Encoding.UTF8.GetString(lines.Line));
        return all;
    }

    private static void AssertIsFarm(byte[] file) => AssertSame(Farm, ModelFile.Read(new Trickle(file), "model", Assert.Fail));

    /// <summary>Like a slow pipe, it cannot seek and gives a few bytes at a time.</summary>
    private sealed class Trickle(byte[] bytes) : ForwardStream
    {
        private int _place;

        public override int Read(Span<byte> buffer)
        {
            var count = Math.Min(Math.Min(1 + (_place % 3), buffer.Length), bytes.Length - _place);
            bytes.AsSpan(_place, count).CopyTo(buffer);
            _place += count;
            return count;
        }
    }
}
