using Lp.Protocol;

namespace Lp.Client;

/// <summary>What a client shows its coordinator, how it recognises it over TLS, and how long it waits for it.</summary>
public sealed record ClientSettings
{
    /// <summary>The coordinator's client token, which is sent with every call and never printed. Null sends none.</summary>
    public string? Token { get; init; }

    /// <summary>A PEM file of the certificate authorities to trust in place of the system's. Null trusts the system's.</summary>
    public string? CaFile { get; init; }

    /// <summary>
    /// How long a call keeps trying while the coordinator is away: five minutes by default, zero for no retry, and
    /// <see cref="TimeSpan.MaxValue"/> for ever. Until the coordinator has answered the client once, it is three seconds at most.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">It is negative.</exception>
    public TimeSpan Patience
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, TimeSpan.Zero, nameof(Patience));
            field = value;
        }
    } = TimeSpan.FromMinutes(5);

    /// <summary>Is told, in a line fit to show, each time that a call begins to wait for the coordinator.</summary>
    public Action<string>? OnOutage { get; init; }

    /// <summary>
    /// Reads the variables that <c>lpf</c> reads: <c>LPF_CLIENT_TOKEN_FILE</c> or else <c>LPF_CLIENT_TOKEN</c>, and <c>LPF_CA_FILE</c>.
    /// </summary>
    /// <exception cref="InputException">The token cannot be read, or is malformed.</exception>
    public static ClientSettings FromEnvironment() => FromEnvironment(null, null);

    /// <summary>The settings without the token, so that they are safe to log.</summary>
    public override string ToString() => $"{nameof(ClientSettings)} {{ CaFile = {CaFile}, Patience = {Patience} }}";

    /// <summary>A file that is given takes the place of its variable.</summary>
    internal static ClientSettings FromEnvironment(string? tokenFile, string? caFile) => new()
    {
        Token = BearerToken.Find(tokenFile ?? Variable("LPF_CLIENT_TOKEN_FILE"), Credentials.ClientTokenVariable)?.Secret,
        CaFile = caFile ?? Variable("LPF_CA_FILE"),
    };

    internal Credentials LoadCredentials() => Credentials.Of(Token is null ? null : BearerToken.Parse(Token, nameof(Token)), CaFile);

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
