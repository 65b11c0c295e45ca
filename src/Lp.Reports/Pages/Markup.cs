using System.Globalization;
using System.Net;

namespace Lp.Reports.Pages;

/// <summary>A piece of HTML or SVG. It is made only by <see cref="Of"/>, which escapes all that is put in, so text stays text.</summary>
internal readonly struct Markup
{
    private readonly string? _html;

    private Markup(string html) => _html = html;

    /// <summary>Fills a template. Values that are not markup themselves are formatted in the invariant culture, and escaped.</summary>
    public static Markup Of(FormattableString template) => new(template.ToString(Escaper.Instance));

    public static Markup Join(IEnumerable<Markup> pieces) => new(string.Concat(pieces));

    public override string ToString() => _html ?? "";

    private sealed class Escaper : IFormatProvider, ICustomFormatter
    {
        public static Escaper Instance { get; } = new();

        public object? GetFormat(Type? formatType) => formatType == typeof(ICustomFormatter) ? this : null;

        public string Format(string? format, object? arg, IFormatProvider? formatProvider) => arg switch
        {
            Markup markup => markup.ToString(),
            IFormattable value => WebUtility.HtmlEncode(value.ToString(format, CultureInfo.InvariantCulture)),
            _ => WebUtility.HtmlEncode(string.Concat((arg?.ToString() ?? "").Select(c => char.IsControl(c) ? ' ' : c))),
        };
    }
}
