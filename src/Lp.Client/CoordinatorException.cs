using Grpc.Core;

namespace Lp.Client;

/// <summary>The coordinator cannot be reached, or has refused a call. The message names it, and is fit to show as it is.</summary>
public sealed class CoordinatorException : Exception
{
    internal CoordinatorException(StatusCode statusCode, string message, Exception cause)
        : base(message, cause) => StatusCode = statusCode;

    /// <summary>
    /// The kind of failure: <see cref="StatusCode.Unavailable"/> for a coordinator that is unreachable or lost,
    /// <see cref="StatusCode.NotFound"/> for an unknown job, <see cref="StatusCode.ResourceExhausted"/> for a limit,
    /// <see cref="StatusCode.Unauthenticated"/> for a missing or wrong token.
    /// </summary>
    public StatusCode StatusCode { get; }
}
