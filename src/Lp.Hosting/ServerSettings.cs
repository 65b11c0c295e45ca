using Lp.Protocol;
using Microsoft.Extensions.Configuration;

namespace Lp.Hosting;

/// <summary>Where a server listens, and to whom.</summary>
internal abstract record ServerSettings
{
    public const string MetricsTokenVariable = "LPF_METRICS_TOKEN";

    /// <summary>
    /// An <c>http</c> or <c>https</c> URL with an IP address or <c>localhost</c>. Port 0 takes any free port.
    /// Null leaves only the endpoints of the <c>Kestrel</c> section.
    /// </summary>
    public Uri? Listen { get; init; } = new("http://127.0.0.1:0");

    /// <summary>A further <c>http</c> address that serves health alone, for probes that cannot speak TLS.</summary>
    public Uri? HealthListen { get; init; }

    /// <summary>
    /// A further address that serves Prometheus metrics alone. They need HTTP/1.1, which a gRPC port without TLS cannot speak.
    /// </summary>
    public Uri? MetricsListen { get; init; }

    /// <summary>What a scrape must carry. It opens nothing else, so whoever reads metrics cannot submit or solve.</summary>
    public BearerToken? MetricsToken { get; init; }

    /// <summary>What every call but health must carry, on any address. Null admits everybody.</summary>
    public BearerToken? Token { get; init; }

    /// <summary>Allows an address beyond loopback without a token.</summary>
    public bool Insecure { get; init; }

    /// <summary>The source of the standard settings: the <c>Kestrel</c> and <c>Logging</c> sections, and the <c>OTEL_</c> keys.</summary>
    public IConfiguration? Configuration { get; init; }

    /// <summary>The server's kind, as in its command.</summary>
    public abstract string Role { get; }

    /// <summary>The environment variable that gives <see cref="Token"/>, for messages.</summary>
    public abstract string TokenVariable { get; }
}
