using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Lp.Formats.Tests;

/// <summary>Structure, SMPS, CSV, basis, solution and change files mean the same however they were saved.</summary>
public sealed partial class SavedCompanionTests
{
    public static TheoryData<string> Kinds => [.. CompanionFile.All.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_way_of_saving_gives_the_same_answer_in_any_culture(string kind)
    {
        var sample = CompanionFile.All[kind];
        var expected = sample.Read(CompanionFile.Bytes(sample.Text + "\n"));
        var before = CultureInfo.CurrentCulture;
        try
        {
            foreach (var culture in (string[])["pt-BR", "tr-TR"])
            {
                CultureInfo.CurrentCulture = new CultureInfo(culture);
                Assert.All(Ways(sample), bytes => Assert.Equal(expected, sample.Read(new MemoryStream(bytes))));
            }
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("core", " 20", " 2,5")]
    [InlineData("stoch blocks", "7.5", "7,5")]
    [InlineData("stoch blocks", "0.25", "0,25")]
    [InlineData("stoch blocks", "y 15", "y 1,5")]
    [InlineData("stoch blocks", "1.5", "1,5")]
    [InlineData("stoch sample", "9.5", "9,5")]
    [InlineData("stoch tree", "0.125", "0,125")]
    [InlineData("stoch tree", "2.5", "2,5")]
    [InlineData("changes", "2.5", "2,5")]
    [InlineData("solution sol", "2.5", "2,5")]
    public void A_decimal_comma_is_named(string kind, string number, string withComma)
    {
        var sample = CompanionFile.All[kind];
        var line = sample.Text.AsSpan(0, sample.Text.IndexOf(number, StringComparison.Ordinal)).Count('\n') + 1;
        var text = sample.Text.Replace(number, withComma, StringComparison.Ordinal);

        Samples.AssertRefused(() => sample.Read(CompanionFile.Bytes(text)), line, "decimal comma");
    }

    [Theory]
    [InlineData("core")]
    [InlineData("time")]
    [InlineData("stoch blocks")]
    [InlineData("stoch tree")]
    [InlineData("basis")]
    [InlineData("solution json")]
    public void A_file_with_a_marked_end_is_refused_wherever_it_is_cut(string kind)
    {
        var sample = CompanionFile.All[kind];
        for (var length = 0; length < sample.Text.Length; length++)
            Assert.NotNull(Assert.Throws<InputException>(() => sample.Read(CompanionFile.Bytes(sample.Text[..length]))).File);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_packed_file_is_refused_wherever_it_is_cut(string kind)
    {
        var sample = CompanionFile.All[kind];
        var packed = Samples.Gzip(Encoding.UTF8.GetBytes(sample.Text));
        for (var length = 12; length < packed.Length; length += 3)
            Samples.AssertRefused(() => sample.Read(new MemoryStream(packed[..length])), null, "cut short");
    }

    private static IEnumerable<byte[]> Ways(CompanionFile sample)
    {
        var keywords = sample.Keywords.Split('|').ToHashSet();
        var lowered = Capitals().Replace(sample.Text, word => keywords.Contains(word.Value) ? word.Value.ToLowerInvariant() : word.Value);
        string[] texts =
        [
            sample.Text, sample.Text.ReplaceLineEndings("\r\n"), sample.Text.ReplaceLineEndings("\r"), sample.Text.Replace(' ', '\t'),
            sample.Text.ReplaceLineEndings(" \n\n"), lowered,
        ];
        yield return Samples.Bzip2(Encoding.UTF8.GetBytes(sample.Text));
        foreach (var text in texts)
        {
            yield return Encoding.UTF8.GetBytes(text);
            yield return Encoding.UTF8.GetBytes('\uFEFF' + text);
            yield return Encoding.Unicode.GetBytes('\uFEFF' + text);
            yield return Encoding.BigEndianUnicode.GetBytes(text);
            yield return CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(text);
            yield return Samples.Gzip(Encoding.Unicode.GetBytes('\uFEFF' + text));
        }
    }

    [GeneratedRegex(@"\b[A-Z][A-Z-]*\b")]
    private static partial Regex Capitals();
}
