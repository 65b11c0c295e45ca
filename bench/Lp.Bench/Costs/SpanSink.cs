using System.Net;
using System.Net.Sockets;

namespace Lp.Bench;

/// <summary>Accepts OTLP over HTTP on loopback and throws it away, so that only the sender's cost is measured.</summary>
internal sealed class SpanSink : IDisposable
{
    private readonly HttpListener _listener = new();
    private int _requests;

    public SpanSink()
    {
        string address;
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            address = $"http://{probe.LocalEndpoint}/";
        }

        _listener.Prefixes.Add(address);
        _listener.Start();
        _ = ServeAsync();
        Settings = new Dictionary<string, string>
        {
            ["OTEL_EXPORTER_OTLP_TRACES_ENDPOINT"] = $"{address}v1/traces",
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
        };
    }

    /// <summary>The environment that sends a program's spans here.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; }

    public int Requests => Volatile.Read(ref _requests);

    public void Dispose() => _listener.Close();

    private async Task ServeAsync()
    {
        while (_listener.IsListening)
        {
            var call = await _listener.GetContextAsync();
            await call.Request.InputStream.CopyToAsync(Stream.Null);
            Interlocked.Increment(ref _requests);
            call.Response.Close();
        }
    }
}
