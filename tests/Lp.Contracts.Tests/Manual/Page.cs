using System.Text.RegularExpressions;
using Lp.Testing;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Lp.Contracts.Tests.Manual;

/// <summary>A Markdown file of the repository, read as GitHub reads it.</summary>
internal sealed partial class Page(string path)
{
    private static readonly MarkdownPipeline Pipeline =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).Build();

    private readonly MarkdownDocument _document = Markdown.Parse(File.ReadAllText(path), Pipeline);

    /// <summary>All pages, by their full paths.</summary>
    public static Dictionary<string, Page> All { get; } = Directory.GetFiles(SharedData.RepositoryRoot, "*.md")
        .Concat(FilesIn("docs", "bench", "deploy", "examples", "templates").Where(file => Path.GetExtension(file) == ".md"))
        .ToDictionary(file => file, file => new Page(file));

    public string Name => Path.GetRelativePath(SharedData.RepositoryRoot, path);

    public IEnumerable<string?> Anchors => _document.Descendants<HeadingBlock>().Select(heading => heading.GetAttributes().Id);

    public IEnumerable<FencedCodeBlock> Blocks => _document.Descendants<FencedCodeBlock>();

    /// <summary>Where the relative links and the pictures lead: a full path, and an anchor that may be empty.</summary>
    public IEnumerable<(string Target, string Anchor)> Links =>
        from url in _document.Descendants<LinkInline>().Select(link => link.Url ?? "").Concat(HtmlLinks)
        where !url.Contains(':', StringComparison.Ordinal)
        let parts = url.Split('#')
        select (parts[0] == "" ? path : Path.GetFullPath(parts[0], Path.GetDirectoryName(path)!), parts.ElementAtOrDefault(1) ?? "");

    private IEnumerable<string> HtmlLinks => _document.Descendants<HtmlBlock>()
        .SelectMany(block => HtmlLink().Matches(block.Lines.ToString()))
        .Select(match => match.Groups[1].Value);

    /// <summary>The files in these folders of the repository, without what a build has put there.</summary>
    public static IEnumerable<string> FilesIn(params string[] folders) =>
        folders.SelectMany(folder => SourcesUnder(Path.Combine(SharedData.RepositoryRoot, folder)));

    private static IEnumerable<string> SourcesUnder(string folder) => Path.GetFileName(folder) is "bin" or "obj" or "node_modules"
        ? []
        : Directory.GetFiles(folder).Concat(Directory.GetDirectories(folder).SelectMany(SourcesUnder));

    [GeneratedRegex("(?:src|href)=\"([^\"]*)\"")]
    private static partial Regex HtmlLink();
}
