namespace Lp.Cli.Tests;

public sealed class ReportTests
{
    [Fact]
    public async Task A_solve_and_its_journal_give_the_same_sections()
    {
        using var files = new Files();
        var (trace, page) = (files.PathOf("plan.jsonl.gz"), files.PathOf("live.html"));

        (await Child.LpfAsync("solve", Files.Example, "--trace", trace, "--report", page)).Exited(0);
        (await Child.LpfAsync("report", trace)).Exited(0);

        Assert.Contains("62380.2857143", Sections(page));
        Assert.Equal(Sections(page), Sections(files.PathOf("plan.html")));

        static string Sections(string path) => File.ReadAllText(path).Split("<main>")[1];
    }
}
