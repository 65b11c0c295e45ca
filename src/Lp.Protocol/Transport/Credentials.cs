using System.Security.Cryptography.X509Certificates;

namespace Lp.Protocol;

/// <summary>What a caller shows a server, and how it recognises one over TLS.</summary>
internal sealed record Credentials
{
    public const string ClientTokenVariable = "LPF_CLIENT_TOKEN";
    public const string WorkerTokenVariable = "LPF_WORKER_TOKEN";

    /// <summary>Sent with every call.</summary>
    public BearerToken? Token { get; init; }

    /// <summary>The authorities to trust in place of the system's.</summary>
    public X509Certificate2Collection? Authorities { get; init; }

    /// <exception cref="InputException">The CA file cannot be used.</exception>
    public static Credentials Of(BearerToken? token, string? caFile) =>
        new() { Token = token, Authorities = caFile is null ? null : CredentialFile.ReadAuthorities(caFile) };

    /// <summary>Makes a handler present and check these.</summary>
    public HttpClient Secure(SocketsHttpHandler handler)
    {
        if (Authorities is not null)
        {
            // As with the system's authorities, revocation lists are not fetched. The host name is checked as usual.
            var policy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            policy.CustomTrustStore.AddRange(Authorities);
            handler.SslOptions.CertificateChainPolicy = policy;
        }

        var client = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        if (Token is not null)
            client.DefaultRequestHeaders.TryAddWithoutValidation("authorization", Token.Header);
        return client;
    }
}
