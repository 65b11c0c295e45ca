using System.Text.Json;
using Lp.Reports.Journals;

namespace Lp.Reports.Tests;

public sealed class JournalReaderTests
{
    [Theory]
    [InlineData("", "t.jsonl: the file is empty")]
    [InlineData("NAME plan\nROWS\n", "t.jsonl:1: this is not a journal")]
    [InlineData("{\"status\":\"optimal\"}", "t.jsonl:1: this is not a journal")]
    [InlineData("{\"kind\":\"start\",\"format\":\"lp-trace\",\"version\":2}", "t.jsonl:1: the journal is of version 2")]
    [InlineData(Journal.Start + "{\"kind\":\"pivot\",\"st\n" + Journal.End, "t.jsonl:2: the journal is damaged")]
    [InlineData(Journal.Start + "{\"kind\":\"round\",\"round\":\"one\"}\n", "t.jsonl:2: the journal is damaged: \"round\" must be")]
    public void A_bad_file_is_refused_with_its_line_and_cause(string text, string expected) =>
        Assert.StartsWith(expected, Assert.Throws<InputException>(() => Journal.Read(text)).Message);

    [Fact]
    public void A_journal_cut_at_any_byte_gives_a_page_and_a_warning()
    {
        const string Rest = """{"kind":"round","round":1,"time":1,"objective":3,"bound":2,"iterations":4}""" + "\n" + Journal.End;
        for (var length = 0; length < Rest.Length - 1; length++)
        {
            var warnings = new List<string>();
            Assert.Contains("unfinished", Journal.Page(Journal.Read(Journal.Start + Rest[..length], warnings.Add)).Value);
            Assert.Contains("before the solve's end", Assert.Single(warnings));
        }
    }

    [Fact]
    public void Names_stay_text()
    {
        const string Name = "</title><script>\"'&{0}";
        var quoted = JsonSerializer.Serialize(Name);
        var call = $$"""{"kind":"call","worker":{{quoted}},"start":0,"end":1,"outcome":"lost","round":3}""" + "\n";

        var page = Journal.Page(Journal.Read(Journal.Start.Replace("\"m\"", quoted, StringComparison.Ordinal) + call + Journal.End));

        Assert.Equal(Name, page.Descendants("h1").Single().Value);
        Assert.Contains($"{Name} was lost in round 3", page.Value);
    }

    [Fact]
    public void Overlapping_calls_are_busy_time_only_once()
    {
        var timeline = new Timeline();
        foreach (var (start, end) in new[] { (1.0, 2.0), (3, 4), (0.5, 5), (8, 9) })
            timeline.Add("w", Work.Blocks, start, end);

        Assert.Equal(5.5, timeline.Lanes["w"].BusySeconds, 1e-9);
    }

    [Fact]
    public void A_long_journal_keeps_its_ends_and_its_slowest_blocks_in_a_small_page()
    {
        var lines = Enumerable.Range(1, 10_000).Select(k => $$"""
            {"kind":"round","round":{{k}},"time":{{k}},"objective":{{20_000 - k}},"bound":{{k}},"iterations":{{k}}}
            {"kind":"call","worker":"w{{k % 3}}","work":"blocks","start":{{k - 1}},"end":{{k}}}
            {"kind":"block","block":{{k}},"solves":1,"pivots":1,"seconds":{{k * 7 % 10_000}}}
            {"kind":"later","round":"unknown kinds are skipped"}

            """);

        var journal = Journal.Read(Journal.Start + string.Concat(lines) + Journal.End);

        Assert.Equal((1.0, 10_000.0), (journal.Rounds.Items[0].Round, journal.Rounds.Items[^1].Round));
        Assert.Equal(Enumerable.Range(0, 10).Select(k => 9999.0 - k), journal.SlowestBlocks.Select(block => block.Seconds));
        Assert.InRange(Journal.Page(journal).ToString().Length, 0, 100_000);
    }
}
