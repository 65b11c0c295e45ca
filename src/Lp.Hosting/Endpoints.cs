using System.Net;
using Lp.Protocol;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.Configuration;

namespace Lp.Hosting;

/// <summary>Decides whether and where a server may listen. Every address is checked before any is bound.</summary>
internal sealed class Endpoints
{
    private readonly ServerSettings _settings;
    private readonly IConfigurationSection? _kestrel;
    private readonly IPEndPoint? _main;
    private readonly IPEndPoint? _health;
    private readonly IPEndPoint? _metrics;
    private readonly List<string> _urls = [];
    private ListenOptions? _healthListener;
    private ListenOptions? _metricsListener;

    /// <exception cref="InputException">An address is malformed, lacks its certificate, or is beyond loopback without leave.</exception>
    public Endpoints(ServerSettings settings)
    {
        _settings = settings;
        _kestrel = settings.Configuration?.GetSection("Kestrel") is { } section && section.Exists() ? section : null;
        if (settings.Listen is { } url)
        {
            _main = Parse(url);
            Admit(url.OriginalString, IPAddress.IsLoopback(_main.Address), url.Scheme);
            CheckCertificate(url);
        }

        foreach (var endpoint in _kestrel?.GetSection("Endpoints").GetChildren() ?? [])
            Admit(endpoint);
        if (_urls.Count == 0)
            throw new InputException("The server has no address to listen on. Give one with --listen.");

        if (settings.HealthListen is { } health)
        {
            _health = health.Scheme == Uri.UriSchemeHttp
                ? Parse(health)
                : throw Refusal(health.OriginalString, "--health-listen has no TLS");
            _urls.Add(health.OriginalString);
        }

        if (settings.MetricsListen is { } metrics)
        {
            _metrics = Parse(metrics);
            var isLoopback = IPAddress.IsLoopback(_metrics.Address);
            CheckLeave(metrics.OriginalString, isLoopback, settings.MetricsToken, ServerSettings.MetricsTokenVariable);
            CheckCertificate(metrics);
            if (settings.MetricsToken?.IsIn(settings.Token?.Header) == true)
                throw Refusal(metrics.OriginalString, $"the metrics token is the same as {settings.TokenVariable}. Make two");

            // The gate knows a request's listener by its port.
            if (_metrics.Port != 0 && (_metrics.Port == _main?.Port || _metrics.Port == _health?.Port))
                throw Refusal(metrics.OriginalString, "--metrics-listen needs a port of its own");
            _urls.Add(metrics.OriginalString);
        }
    }

    /// <summary>Whether calls can arrive from beyond loopback without TLS.</summary>
    public bool IsExposedInClear { get; private set; }

    /// <summary>Whether Kestrel has settings of its own, and so may need its TLS services, which take time to load.</summary>
    public bool IsConfigured => _kestrel is not null;

    /// <summary>The port that serves health alone, once it is bound.</summary>
    public int? HealthPort => _healthListener?.IPEndPoint?.Port;

    /// <summary>The port that serves metrics alone, once it is bound.</summary>
    public int? MetricsPort => _metricsListener?.IPEndPoint?.Port;

    public void Bind(KestrelServerOptions kestrel)
    {
        kestrel.ConfigureEndpointDefaults(listen => listen.Protocols = HttpProtocols.Http2);

        // Without reloading, so that no address can appear that was not checked.
        if (_kestrel is not null)
            kestrel.Configure(_kestrel, reloadOnChange: false);
        if (_main is not null)
            kestrel.Listen(_main, _settings.Listen!.Scheme == Uri.UriSchemeHttps ? listen => listen.UseHttps() : _ => { });
        if (_health is not null)
            kestrel.Listen(_health, listen => _healthListener = listen);
        if (_metrics is not null)
        {
            kestrel.Listen(_metrics, listen =>
            {
                (_metricsListener, listen.Protocols) = (listen, HttpProtocols.Http1);
                if (_settings.MetricsListen!.Scheme == Uri.UriSchemeHttps)
                    listen.UseHttps();
            });
        }
    }

    /// <summary>Words a failure to bind or to load a certificate.</summary>
    public InputException Refusal(string cause) => Refusal(string.Join(" and ", _urls), cause);

    private static InputException Refusal(string url, string cause) => new($"Cannot listen on {url}: {cause}.");

    private static IPEndPoint Parse(Uri url)
    {
        if (!url.IsAbsoluteUri || url.Scheme is not ("http" or "https") || url.PathAndQuery != "/" || url.UserInfo != "")
            throw Refusal(url.OriginalString, "write the address as http://IP:PORT or https://IP:PORT");

        var address = url.Host == "localhost" ? IPAddress.Loopback
            : IPAddress.TryParse(url.DnsSafeHost, out var parsed) ? parsed
            : throw Refusal(url.OriginalString, "give an IP address or localhost, not a host name");
        return new(address, url.Port);
    }

    private void Admit(IConfigurationSection endpoint)
    {
        var url = endpoint["Url"] ?? "";
        BindingAddress address;
        try
        {
            address = BindingAddress.Parse(url);
        }
        catch (FormatException)
        {
            throw new InputException($"{endpoint.Path}:Url takes an address such as https://127.0.0.1:5100, not '{url}'.");
        }

        if (address.IsUnixPipe || address.IsNamedPipe)
            throw Refusal(url, "only TCP addresses are served");

        // Kestrel takes any other host name for all interfaces.
        var isLoopback = address.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(address.Host, out var ip) && IPAddress.IsLoopback(ip));
        Admit(url, isLoopback, address.Scheme);
    }

    private void Admit(string url, bool isLoopback, string scheme)
    {
        CheckLeave(url, isLoopback, _settings.Token, _settings.TokenVariable);
        IsExposedInClear |= !isLoopback && !scheme.Equals(Uri.UriSchemeHttps, StringComparison.OrdinalIgnoreCase);
        _urls.Add(url);
    }

    private void CheckLeave(string url, bool isLoopback, BearerToken? token, string variable)
    {
        if (!isLoopback && token is null && !_settings.Insecure)
        {
            throw Refusal(
                url, $"listening beyond loopback needs a token, in {variable} or the file named by {variable}_FILE, or --insecure");
        }
    }

    private void CheckCertificate(Uri url)
    {
        if (url.Scheme == Uri.UriSchemeHttps && _kestrel?.GetSection("Certificates:Default").Exists() != true)
            throw Refusal(url.OriginalString, "TLS needs a certificate. Set Kestrel__Certificates__Default__Path, and KeyPath or Password");
    }
}
