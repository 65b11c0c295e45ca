using System.CommandLine;
using System.Globalization;

namespace Lp.Cli;

/// <summary>Kinds of option that several commands have. Each refuses a bad value while the line is parsed, and says what it takes.</summary>
internal static class Flags
{
    /// <summary>More threads or processes than this is a slip of the finger, and would exhaust the machine.</summary>
    private const int LargestCount = 4096;

    private const string UrlForm = "an address such as http://127.0.0.1:5000";

    public static Option<string[]> Plugins() => new("--plugins")
    {
        Description = "Also load plugins from this folder, which is one plugin's or holds plugin folders. May be repeated.",
        HelpName = "DIR",
    };

    public static Option<int?> Count(string name, string description) => One(
        name,
        "N",
        description,
        $"a whole number from 1 to {LargestCount}",
        text => int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count is >= 1 and <= LargestCount ? count : (int?)null);

    public static Option<double?> Number(string name, string helpName, string description) => One(
        name,
        helpName,
        description,
        "a number, zero or more, with a point for decimals",
        text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) && number >= 0
            ? number
            : (double?)null);

    /// <summary>An option with a name or a path. Another option in its place means that the value was forgotten.</summary>
    public static Option<string?> Text(string name, string helpName, string description) =>
        One(name, helpName, description, $"a {helpName}",
            text => text.Length == 0 || text.StartsWith("--", StringComparison.Ordinal) ? null : text);

    public static Option<Uri?> Url(string name, string description) => One(name, "URL", description, UrlForm, ParseUrl);

    /// <summary>Workers' addresses, each a server's or a <c>dns://</c> name.</summary>
    public static Option<Uri[]> Urls(string name, string description) => new(name)
    {
        Description = description,
        HelpName = "URL",
        CustomParser = result =>
        {
            foreach (var token in result.Tokens.Where(token => ParseWorker(token.Value) is null))
                result.AddError($"{name} takes {UrlForm} or dns://NAME:PORT, not '{token.Value}'.");
            return [.. result.Tokens.Select(token => ParseWorker(token.Value)).OfType<Uri>()];
        },
    };

    /// <summary>An option with one value, which <paramref name="parse"/> turns into null when it is bad.</summary>
    public static Option<T?> One<T>(string name, string helpName, string description, string takes, Func<string, T?> parse) => new(name)
    {
        Description = description,
        HelpName = helpName,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            var value = parse(result.Tokens[0].Value);
            if (value is null)
                result.AddError($"{name} takes {takes}, not '{result.Tokens[0].Value}'.");
            return value;
        },
    };

    /// <summary>Refuses an unknown option, which the parser takes for one more path.</summary>
    public static string[] NotFlags(string[] paths) =>
        Array.Find(paths, path => path is ['-', _, ..] && !Path.Exists(path)) is { } flag
            ? throw new InputException($"Unknown option '{flag}'. --help lists the options.")
            : paths;

    private static Uri? ParseWorker(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "dns" or "dns+https" ? url : ParseUrl(text);

    private static Uri? ParseUrl(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" } ? url : null;
}
