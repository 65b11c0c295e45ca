using Lp.Protocol;

namespace Lp.Client;

/// <summary>What a client shows a coordinator, and how it recognises one over TLS.</summary>
public sealed class CoordinatorCredentials
{
    /// <summary>The coordinator's client token, which is sent with every call. Null sends none.</summary>
    public string? Token { get; init; }

    /// <summary>A PEM file of the certificate authorities to trust in place of the system's. Null trusts the system's.</summary>
    public string? CaFile { get; init; }

    /// <summary>
    /// Reads the variables that <c>lpf</c> reads: <c>LPF_CLIENT_TOKEN_FILE</c> or else <c>LPF_CLIENT_TOKEN</c>, and <c>LPF_CA_FILE</c>.
    /// </summary>
    /// <exception cref="InputException">The token cannot be read, or is malformed.</exception>
    public static CoordinatorCredentials FromEnvironment() => FromEnvironment(null, null);

    /// <summary>A file that is given takes the place of its variable.</summary>
    internal static CoordinatorCredentials FromEnvironment(string? tokenFile, string? caFile) => new()
    {
        Token = BearerToken.Find(tokenFile ?? Variable("LPF_CLIENT_TOKEN_FILE"), Credentials.ClientTokenVariable)?.Secret,
        CaFile = caFile ?? Variable("LPF_CA_FILE"),
    };

    internal Credentials Load() => Credentials.Of(Token is null ? null : BearerToken.Parse(Token, nameof(Token)), CaFile);

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
