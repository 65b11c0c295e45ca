using Lp.Formats.Text;

namespace Lp.Reports.Pages;

/// <summary>The frame of every report: one file that loads nothing and runs nothing, and the parts that its sections are made of.</summary>
internal static class Page
{
    /// <summary>Writes a page.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Save(string path, Markup page) => OutputFile.WriteText(path, text => text.Write(page.ToString()));

    /// <summary>A whole page.</summary>
    /// <param name="title">The title, and the first heading.</param>
    /// <param name="badge">What stands beside the heading.</param>
    /// <param name="subtitle">The line below it.</param>
    /// <param name="sections">The content.</param>
    public static Markup Of(string title, Markup badge, string subtitle, IEnumerable<Markup> sections) => Markup.Of($"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8"/>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'"/>
        <title>{title}</title>
        <style>{Style()}</style>
        </head>
        <body>
        <header><h1>{title}</h1>{badge}<p>{subtitle}</p></header>
        <main>
        {Markup.Join(sections)}</main>
        </body>
        </html>

        """);

    /// <summary>A card. Narrow ones stand two abreast where there is room.</summary>
    public static Markup Section(string heading, bool isWide, params IEnumerable<Markup> content) =>
        Markup.Of($"<section class=\"{(isWide ? "wide" : "narrow")}\"><h2>{heading}</h2>\n{Markup.Join(content)}</section>\n");

    public static Markup Badge(string text, Tone tone) => Markup.Of($"<span class=\"badge {tone.Class()}\">{text}</span>");

    public static Markup Caption(string text) => text.Length == 0 ? default : Markup.Of($"<p class=\"caption\">{text}</p>\n");

    public static Markup Callout(string text, Tone tone) => Markup.Of($"<p class=\"callout {tone.Class()}\">{text}</p>\n");

    /// <summary>Named values side by side. Those that are null are left out.</summary>
    public static Markup Facts(params IEnumerable<(string Name, string? Value)> facts)
    {
        var known = facts.Where(fact => fact.Value is not null)
            .Select(fact => Markup.Of($"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>"));
        return Markup.Of($"<dl>{Markup.Join(known)}</dl>\n");
    }

    /// <summary>A table, whose cells are text or markup. Figures keep to one line, and prose wraps.</summary>
    public static Markup Table(string[] headings, IEnumerable<object[]> rows, bool isProse = false)
    {
        static Markup Row(object[] cells) => Markup.Of($"<tr>{Markup.Join(cells.Select(cell => Markup.Of($"<td>{cell}</td>")))}</tr>\n");
        var head = Markup.Join(headings.Select(heading => Markup.Of($"<th>{heading}</th>")));
        var (kind, body) = (isProse ? "table prose" : "table", Markup.Join(rows.Select(Row)));
        return Markup.Of($"<div class=\"{kind}\"><table><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table></div>\n");
    }

    public static Markup Legend(params IEnumerable<(string Name, Tone Tone)> keys)
    {
        var spans = keys.Select(key => Markup.Of($"<span class=\"{key.Tone.Class()}\">{key.Name}</span>"));
        return Markup.Of($"<p class=\"legend\">{Markup.Join(spans)}</p>\n");
    }

    /// <summary>A bar for a table's cell, filled to a share between 0 and 1.</summary>
    public static Markup Bar(double share, Tone tone)
    {
        var filled = Markup.Of($"<rect width=\"{100 * Math.Clamp(share, 0, 1):0.#}%\" height=\"100%\" rx=\"2\"/>");
        return Markup.Of($"<svg class=\"bar {tone.Class()}\" aria-hidden=\"true\">{filled}</svg>");
    }

    private static Markup Style()
    {
        using var text = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("page.css")!);
        var template = text.ReadToEnd().Replace("{", "{{", StringComparison.Ordinal).Replace("}", "}}", StringComparison.Ordinal);
        return Markup.Of(System.Runtime.CompilerServices.FormattableStringFactory.Create(template));
    }
}
