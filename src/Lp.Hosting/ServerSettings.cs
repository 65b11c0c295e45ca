namespace Lp.Hosting;

/// <summary>Where a server listens.</summary>
internal abstract record ServerSettings
{
    /// <summary>An <c>http</c> URL with an IP address or <c>localhost</c>. Port 0 takes any free port.</summary>
    public Uri Listen { get; init; } = new("http://127.0.0.1:0");

    /// <summary>Allows an address beyond loopback, although callers are not authenticated and traffic is not encrypted.</summary>
    public bool Insecure { get; init; }
}
