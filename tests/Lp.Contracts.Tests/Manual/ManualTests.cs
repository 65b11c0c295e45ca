using Lp.Testing;

namespace Lp.Contracts.Tests.Manual;

/// <summary>What can be checked by reading the manual. <c>.ci/docs</c> runs its commands.</summary>
public sealed class ManualTests
{
    [Fact]
    public void Every_link_leads_to_a_file_and_every_anchor_to_a_heading() => AssertNone(
        from page in Page.All.Values
        from link in page.Links
        where link.Anchor == "" ? !Path.Exists(link.Target) : Page.All.GetValueOrDefault(link.Target)?.Anchors.Contains(link.Anchor) != true
        select $"{page.Name}: there is no {Path.GetRelativePath(SharedData.RepositoryRoot, link.Target)}#{link.Anchor}".TrimEnd('#'));

    [Fact]
    public void Every_page_can_be_reached_from_the_readme()
    {
        var unreached = new Dictionary<string, Page>(Page.All);
        Visit(Path.Combine(SharedData.RepositoryRoot, "README.md"));
        AssertNone(unreached.Values.Select(page => $"{page.Name}: no link leads here"));

        // A link to a folder shows its README.
        void Visit(string path)
        {
            if (unreached.Remove(Directory.Exists(path) ? Path.Combine(path, "README.md") : path, out var page))
            {
                foreach (var link in page.Links)
                    Visit(link.Target);
            }
        }
    }

    [Theory]
    [InlineData(".cs", "csharp", "cs", "c#")]
    [InlineData(".js", "javascript", "js")]
    [InlineData(".py", "python", "py")]
    public void Every_sample_of_code_is_an_excerpt_of_an_example(string extension, params string[] languages)
    {
        var examples = Page.FilesIn("examples", "templates")
            .Where(file => Path.GetExtension(file) == extension)
            .Select(file => Unindented(File.ReadAllText(file)))
            .ToList();

        AssertNone(
            from page in Page.All.Values
            from block in page.Blocks
            where languages.Contains(block.Info, StringComparer.OrdinalIgnoreCase)
            let sample = Unindented(block.Lines.ToString())
            where !examples.Any(example => example.Contains(sample, StringComparison.Ordinal))
            select $"{page.Name}:{block.Line + 1}: no file in examples/ or templates/ has these lines");
    }

    private static string Unindented(string code) => $"\n{string.Join('\n', code.Split('\n').Select(line => line.Trim()))}\n";

    private static void AssertNone(IEnumerable<string> faults)
    {
        var text = string.Join('\n', faults);
        Assert.True(text == "", text);
    }
}
