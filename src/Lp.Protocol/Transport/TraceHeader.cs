using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;

namespace Lp.Protocol;

/// <summary>Carries the caller's span to a server.</summary>
internal static class TraceHeader
{
    /// <summary>
    /// Names the current span in each call. Left to themselves, gRPC and HTTP would name a span of their own, which is seldom
    /// exported, and the trace would fall apart there.
    /// </summary>
    public static CallInvoker Traced(this GrpcChannel channel) => channel.Intercept(headers =>
    {
        if (TraceSpan.CurrentHeader is { } parent)
            headers.Add("traceparent", parent);
        return headers;
    });
}
