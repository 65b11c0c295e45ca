using System.CommandLine;
using Microsoft.Extensions.Configuration;

namespace Lp.Cli;

/// <summary>An option's value from outside the command line, as the arguments that would give it, and where it was found.</summary>
internal sealed record Setting(Option Option, string Source, IReadOnlyList<string> Arguments);

/// <summary>
/// The environment and the settings file of a server. The option <c>--health-listen</c> of <c>lpf worker</c> is the variable
/// <c>LPF_HEALTH_LISTEN</c>, or else the key <c>Worker:HealthListen</c>.
/// </summary>
internal sealed class SettingSources
{
    private const string Prefix = "LPF_";
    private const string DefaultFile = "appsettings.json";

    private readonly IConfigurationRoot _environment = new ConfigurationBuilder().AddEnvironmentVariables(Prefix).Build();
    private readonly IConfigurationSection _section;
    private readonly string? _path;

    /// <param name="command">The command's name, which is also its section of the file.</param>
    /// <param name="path">The file, if the command line names one.</param>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public SettingSources(string command, string? path)
    {
        _path = path ?? (_environment["CONFIG"] is { Length: > 0 } named ? named : null)
            ?? Array.Find([DefaultFile, Path.Combine(AppContext.BaseDirectory, DefaultFile)], File.Exists);
        var file = _path is null ? new ConfigurationBuilder().Build() : ReadFile(_path);
        _section = file.GetSection(Pascal(command));
        Standard = new ConfigurationBuilder().AddConfiguration(file)
            .AddEnvironmentVariables("ASPNETCORE_").AddEnvironmentVariables().Build();
    }

    /// <summary>The file under the whole environment, for the settings that .NET and OpenTelemetry define.</summary>
    public IConfiguration Standard { get; }

    /// <summary>Refuses a misspelt key. The environment cannot be checked so, since other commands share it.</summary>
    public void RefuseUnknown(IEnumerable<Option> options)
    {
        var keys = options.Select(option => Pascal(option.Name)).ToList();
        if (_section.GetChildren().FirstOrDefault(entry => !keys.Contains(entry.Key, StringComparer.OrdinalIgnoreCase)) is { } unknown)
        {
            var choices = $"{Spelling.Hint(unknown.Key, keys)} The settings are: {string.Join(", ", keys)}.";
            throw new InputException(_path!, null, $"{unknown.Path} is not a setting.{choices}");
        }
    }

    /// <summary>The option's value, if it has one. A list in the environment replaces the file's, and does not add to it.</summary>
    /// <exception cref="InputException">The value is not of the option's kind.</exception>
    public Setting? Find(Option option)
    {
        var variable = option.Name.TrimStart('-').Replace('-', '_').ToUpperInvariant();
        var entry = _section.GetSection(Pascal(option.Name));
        return Read(option, _environment.GetSection(variable), Prefix + variable) ?? Read(option, entry, $"{_path}: {entry.Path}");
    }

    private static Setting? Read(Option option, IConfigurationSection entry, string source)
    {
        var isList = option.Arity.MaximumNumberOfValues > 1;
        var items = entry.GetChildren().ToList();
        if (items.Count > 0 && (!isList || items.Exists(item => item.GetChildren().Any())))
            throw new InputException(source, null, $"{option.Name} takes {(isList ? "a list of plain values" : "one value")}.");

        string[] texts = items.Count > 0 ? [.. items.Select(item => item.Value ?? "")]
            : isList ? entry.Value?.Split(',', StringSplitOptions.TrimEntries) ?? []
            : [entry.Value ?? ""];
        var values = texts.Where(text => text.Length > 0).ToList();
        if (values.Count == 0)
            return null;
        if (option.ValueType != typeof(bool))
            return new(option, source, values.ConvertAll(value => $"{option.Name}={value}"));

        return values[0].ToUpperInvariant() switch
        {
            "TRUE" or "1" => new(option, source, [option.Name]),
            "FALSE" or "0" => new(option, source, []),
            _ => throw new InputException(source, null, $"{option.Name} takes true or false, not '{values[0]}'."),
        };
    }

    private static string Pascal(string name) =>
        string.Concat(name.Split('-', StringSplitOptions.RemoveEmptyEntries).Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    private static IConfigurationRoot ReadFile(string path)
    {
        try
        {
            using var stream = Formats.Text.InputDecoder.OpenFile(path);
            return new ConfigurationBuilder().AddJsonStream(stream).Build();
        }
        catch (System.Text.Json.JsonException error)
        {
            // The parser's own message may quote the file, which can hold a password.
            throw new InputException(path, error.LineNumber + 1, "the settings are not valid JSON.");
        }
        catch (FormatException error)
        {
            throw new InputException(path, null, error.Message);
        }
    }
}
