using Grpc.Net.Client;

namespace Lp.Protocol;

/// <summary>The HTTP/2 settings of both ends, and the client's end.</summary>
internal static class Connections
{
    /// <summary>The bytes in flight on one stream: enough that a round's message never waits for the window to open.</summary>
    public const int StreamWindow = 16 << 20;

    /// <summary>The data in a frame or file chunk. It keeps the receiver's copy off the large object heap.</summary>
    public const int ChunkBytes = 64 << 10;

    /// <summary>The response header with which a coordinator says that it has taken on a streaming call.</summary>
    public const string JobHeader = "lp-job";

    /// <summary>The silence after which a peer is pinged. A killed peer needs no ping: its socket closes.</summary>
    public static readonly TimeSpan PingDelay = TimeSpan.FromSeconds(10);

    /// <summary>The wait for an answer before a peer counts as frozen or cut off. It must outlast a long garbage collection.</summary>
    public static readonly TimeSpan PingTimeout = TimeSpan.FromSeconds(20);

    public static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(10);

    /// <summary>An address as messages show it.</summary>
    public static string Display(Uri address) => address.GetComponents(UriComponents.SchemeAndServer, UriFormat.UriEscaped);

    /// <exception cref="InputException">The address is not that of a gRPC server.</exception>
    public static void Check(Uri address)
    {
        if (!address.IsAbsoluteUri || address.Scheme is not ("http" or "https") || address.PathAndQuery != "/" || address.UserInfo != "")
            throw new InputException($"'{address.OriginalString}' is not a server's address. Write it as http://HOST:PORT.");
    }

    /// <summary>A channel that connects on its first call.</summary>
    public static GrpcChannel Open(Uri address, Credentials? credentials = null, Action<SocketsHttpHandler>? adjust = null)
    {
        Check(address);
        var handler = new SocketsHttpHandler
        {
            ConnectTimeout = ConnectTimeout,
            KeepAlivePingDelay = PingDelay,
            KeepAlivePingTimeout = PingTimeout,
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
            InitialHttp2StreamWindowSize = StreamWindow,
            EnableMultipleHttp2Connections = true,
            AllowAutoRedirect = false,
            // HTTP/2 without TLS cannot pass through a web proxy.
            UseProxy = address.Scheme == Uri.UriSchemeHttps,
        };
        adjust?.Invoke(handler);
        return GrpcChannel.ForAddress(address, new() { HttpClient = (credentials ?? new()).Secure(handler), DisposeHttpClient = true });
    }
}
