using System.CommandLine;
using System.Globalization;

namespace Lp.Cli;

/// <summary>Kinds of option. Each refuses a bad value while the line is parsed, and says what it takes.</summary>
internal static class Flags
{
    /// <summary>More threads or processes than this is a slip of the finger, and would exhaust the machine.</summary>
    private const int LargestCount = 4096;

    private const string UrlForm = "an address such as http://127.0.0.1:5100";

    /// <summary>An option without a value.</summary>
    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    /// <summary>An option that may be given several times.</summary>
    public static Option<string[]> Repeated(string name, string helpName, string description) =>
        new(name) { Description = $"{description} May be repeated.", HelpName = helpName };

    /// <summary>A plugin's options, for <see cref="ReadPairs"/>.</summary>
    public static Option<string[]> Pairs(string name, string description) => Repeated(name, "KEY=VALUE", description);

    public static Option<int?> Count(string name, string description, int most = LargestCount) => One(
        name,
        "N",
        description,
        most == int.MaxValue ? "a whole number from 1" : $"a whole number from 1 to {most}",
        text => int.TryParse(text, CultureInfo.InvariantCulture, out var count) && count >= 1 && count <= most ? count : (int?)null);

    public static Option<double?> Number(string name, string helpName, string description) =>
        One(name, helpName, description, "a number, zero or more, with a point for decimals", ParseNumber);

    /// <summary>A length of time, for <see cref="ReadSeconds"/>.</summary>
    public static Option<double?> Seconds(string name, string description) => Number(name, "SECONDS", description);

    /// <summary>An option with a name or a path. Another option in its place means that the value was forgotten.</summary>
    public static Option<string?> Text(string name, string helpName, string description) => One(
        name,
        helpName,
        description,
        $"a value ({helpName})",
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

    /// <summary>Whether the line itself has the option.</summary>
    public static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Sixty-eight years is as good as any longer time, and a TimeSpan can hold it.</summary>
    public static TimeSpan? ReadSeconds(ParseResult parsed, Option<double?> flag) =>
        parsed.GetValue(flag) is { } seconds ? TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue)) : null;

    /// <exception cref="InputException">A pair is malformed, or its key repeated.</exception>
    public static Dictionary<string, string> ReadPairs(ParseResult parsed, Option<string[]> flag)
    {
        var options = new Dictionary<string, string>();
        foreach (var pair in parsed.GetValue(flag) ?? [])
        {
            if (pair.Split('=', 2) is not [{ Length: > 0 } key, var value])
                throw new InputException($"{flag.Name} takes KEY=VALUE, not '{pair}'.");
            if (!options.TryAdd(key, value))
                throw new InputException($"{flag.Name} gives '{key}' twice.");
        }

        return options;
    }

    private static double? ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) && number >= 0
            ? number
            : null;

    private static Uri? ParseWorker(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "dns" or "dns+https" ? url : ParseUrl(text);

    private static Uri? ParseUrl(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
            ? url
            : null;
}
