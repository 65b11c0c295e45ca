using System.CommandLine;
using System.CommandLine.Invocation;
using Lp.Hosting;
using Lp.Protocol;
using Microsoft.Extensions.Configuration;

namespace Lp.Cli;

/// <summary>A command that runs a server. Each option that it is given can also be set in the environment or a settings file.</summary>
internal abstract class ServerCommand : CommandWithExamples
{
    private readonly int _defaultPort;
    private readonly Option<Uri?> _listen;
    private readonly Option<string?> _tokenFile;

    private readonly Option<Uri?> _healthListen =
        Flags.Url("--health-listen", "Also serve health, and nothing else, at this address: for probes that cannot speak TLS.");

    private readonly Option<Uri?> _metricsListen =
        Flags.Url("--metrics-listen", "Serve Prometheus metrics at this address, under /metrics.");

    private readonly Option<string?> _metricsTokenFile = Flags.Text(
        "--metrics-token-file", "FILE", $"The token that a scrape must carry (default: {ServerSettings.MetricsTokenVariable}).");

    private readonly Option<bool> _insecure =
        Flags.Switch("--insecure", "Allow an address beyond loopback without a token, so that anybody who reaches it can call.");

    private readonly Option<string?> _config = Flags.Text(
        "--config", "FILE", "Read settings from this file, not appsettings.json. Each option is a key there, and a variable LPF_NAME.");

    private SettingSources? _sources;

    protected ServerCommand(string name, string description, string example, int defaultPort, Option<string?> tokenFile)
        : base(name, description, example)
    {
        (_defaultPort, _tokenFile) = (defaultPort, tokenFile);
        _listen = Flags.Url("--listen", $"The address to listen on (default http://127.0.0.1:{defaultPort}). Port 0 takes any free port.");
        AddOptions(_listen, _healthListen, _metricsListen, _tokenFile, _metricsTokenFile, _insecure, _config);
    }

    /// <summary>Parses the line again, with the options that it lacks taken from the environment and the settings file.</summary>
    /// <exception cref="InputException">A setting or its file cannot be used.</exception>
    public ParseResult Complete(ParseResult parsed, Func<IEnumerable<string>, ParseResult> parseWith)
    {
        var isToRun = parsed.Action == Action || parsed.Action is ParseErrorAction;
        var isConfigBad = parsed.GetResult(_config) is { } config && config.Errors.Any();
        return isToRun && !isConfigBad && ReadsSettings(parsed) ? WithSettings(parsed, parseWith) : parsed;
    }

    /// <summary>Whether anything beside the command line counts.</summary>
    protected virtual bool ReadsSettings(ParseResult parsed) => true;

    /// <summary>Adds what all servers have to a server's own settings.</summary>
    /// <exception cref="InputException">The token cannot be used.</exception>
    protected T WithServerOptions<T>(T settings, ParseResult parsed)
        where T : ServerSettings
    {
        var standard = _sources?.Standard;
        var hasEndpoints = standard?.GetSection("Kestrel:Endpoints").Exists() == true;
        var (metrics, metricsTokenFile) = (parsed.GetValue(_metricsListen), parsed.GetValue(_metricsTokenFile));
        if (metrics is null && metricsTokenFile is not null)
            throw new InputException("--metrics-token-file needs --metrics-listen.");
        return settings with
        {
            Listen = parsed.GetValue(_listen) ?? (hasEndpoints ? null : new Uri($"http://127.0.0.1:{_defaultPort}")),
            HealthListen = parsed.GetValue(_healthListen),
            Token = BearerToken.Find(parsed.GetValue(_tokenFile), settings.TokenVariable),
            MetricsListen = metrics,
            MetricsToken = metrics is null ? null : BearerToken.Find(metricsTokenFile, ServerSettings.MetricsTokenVariable),
            Insecure = parsed.GetValue(_insecure),
            Configuration = standard,
        };
    }

    private ParseResult WithSettings(ParseResult parsed, Func<IEnumerable<string>, ParseResult> parseWith)
    {
        var sources = new SettingSources(Name, parsed.GetValue(_config));
        _sources = sources;
        var options = Options.Where(option => !option.Hidden && option != _config).ToList();
        sources.RefuseUnknown(options);

        var settings = options.Where(option => !Flags.IsGiven(parsed, option)).Select(sources.Find).OfType<Setting>().ToList();
        if (settings.Count == 0)
            return parsed;

        // A setting goes through its option's parser, so it is checked exactly as a flag is.
        var whole = parseWith(settings.SelectMany(setting => setting.Arguments));
        foreach (var setting in settings)
        {
            if (whole.GetResult(setting.Option)?.Errors.FirstOrDefault() is { } error)
                throw new InputException(setting.Source, null, error.Message);
        }

        return whole;
    }
}
