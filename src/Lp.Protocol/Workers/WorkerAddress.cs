using System.Net;
using System.Net.Sockets;
using Grpc.Net.Client;

namespace Lp.Protocol;

/// <summary>Where one worker is.</summary>
/// <param name="Url">Its URL, whose host is the name that a certificate must have.</param>
/// <param name="Host">Which of that host's addresses is meant, if the name stands for several workers.</param>
internal sealed record WorkerAddress(Uri Url, IPAddress? Host = null)
{
    /// <summary>A whole job waits for a frozen worker, so it is pinged sooner than other peers.</summary>
    private static readonly TimeSpan PingDelay = TimeSpan.FromSeconds(1);

    /// <summary>Pings are answered beside the solver threads, so only a pause of the whole process delays one.</summary>
    private static readonly TimeSpan PingTimeout = TimeSpan.FromSeconds(8);

    /// <summary>What to show the worker, and how to recognise it.</summary>
    public Credentials? Credentials { get; init; }

    public GrpcChannel Open() => Connections.Open(Url, Credentials, handler =>
    {
        (handler.KeepAlivePingDelay, handler.KeepAlivePingTimeout) = (PingDelay, PingTimeout);
        if (Host is not null)
            (handler.UseProxy, handler.ConnectCallback) = (false, (_, stop) => ConnectAsync(new IPEndPoint(Host, Url.Port), stop));
    });

    public override string ToString() => Host is null ? Connections.Display(Url) : $"{Url.Scheme}://{new IPEndPoint(Host, Url.Port)}";

    private static async ValueTask<Stream> ConnectAsync(IPEndPoint endpoint, CancellationToken cancellation)
    {
        var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(endpoint, cancellation).ConfigureAwait(false);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}
