using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Lp.Protocol;

/// <summary>A shared secret. No message or <see cref="ToString"/> shows it, so settings that hold one are safe to log.</summary>
internal sealed class BearerToken
{
    /// <summary>Nothing slows a caller who guesses, so a token must be too long to guess.</summary>
    public const int Shortest = 16;

    public const int Longest = 1024;

    private const string Scheme = "Bearer ";

    private BearerToken(string secret) => Secret = secret;

    public string Secret { get; }

    /// <summary>The value of the <c>authorization</c> header.</summary>
    public string Header => Scheme + Secret;

    /// <param name="text">The token. Blanks and line ends around it are dropped.</param>
    /// <param name="source">Where it came from, for messages.</param>
    /// <exception cref="InputException">The text cannot be a token.</exception>
    public static BearerToken Parse(string text, string source)
    {
        var secret = text.Trim();
        return secret.Length is >= Shortest and <= Longest && !secret.AsSpan().ContainsAnyExceptInRange('!', '~')
            ? new(secret)
            : throw new InputException(
                source, null, $"a token is {Shortest} to {Longest} ASCII characters without blanks. Make one with 'openssl rand -hex 32'.");
    }

    /// <summary>The token in a file, or without one in an environment variable. Null when neither is given.</summary>
    /// <exception cref="InputException">The file cannot be read, or the text cannot be a token.</exception>
    public static BearerToken? Find(string? path, string variable) =>
        path is not null ? Parse(CredentialFile.Read(path, "token"), path)
        : Environment.GetEnvironmentVariable(variable) is { Length: > 0 } text ? Parse(text, variable)
        : null;

    /// <summary>244 bits from the system's secure generator, which a GUID reaches without the time that it takes to load OpenSSL.</summary>
    public static BearerToken Random() => new($"{Guid.NewGuid():N}{Guid.NewGuid():N}");

    /// <summary>
    /// Whether an <c>authorization</c> header holds this token. The time taken does not depend on how much of it is right.
    /// </summary>
    public bool IsIn(ReadOnlySpan<char> header)
    {
        if (!header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
            return false;

        // The offer is cut or padded to the secret's length, since the comparison returns at once for unequal lengths.
        var offered = header[Scheme.Length..];
        Span<char> fitted = stackalloc char[Secret.Length];
        offered[..Math.Min(offered.Length, fitted.Length)].CopyTo(fitted);
        return CryptographicOperations.FixedTimeEquals(MemoryMarshal.AsBytes(fitted), MemoryMarshal.AsBytes(Secret.AsSpan()))
            & (offered.Length == Secret.Length);
    }

    public override string ToString() => "(hidden)";
}
