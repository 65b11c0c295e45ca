using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Lp.Testing.Processes;

namespace Lp.Cli.Tests;

internal sealed record ReceivedSpan(string Service, string Instance, string Trace, string Id, string Parent, string Name);

internal sealed record ReceivedLog(string Service, string Trace, string Span, string Body, string[] Keys);

/// <summary>Takes OTLP over HTTP on a loopback port. The field numbers are those of the OpenTelemetry protocol's protos.</summary>
internal sealed class OtlpReceiver : IDisposable
{
    private readonly string _address = $"http://127.0.0.1:{ServerProcess.FreePort()}/";
    private readonly HttpListener _listener = new();
    private readonly ConcurrentQueue<(string Path, byte[] Body)> _exports = new();

    /// <param name="refused">A path whose exports get an error.</param>
    public OtlpReceiver(string? refused = null)
    {
        _listener.Prefixes.Add(_address);
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (await _listener.GetContextAsync() is { } call)
                _ = ReceiveAsync(call, refused);
        });
    }

    /// <summary>Each export, as protobuf in which text can be searched.</summary>
    public IEnumerable<(string Path, string Body)> Texts =>
        _exports.Select(export => (export.Path, Encoding.Latin1.GetString(export.Body)));

    public List<ReceivedSpan> Spans => [.. Items("/v1/traces", (service, instance, span) =>
        new ReceivedSpan(service, instance, span.One(1).Hex(), span.One(2).Hex(), span.One(4).Hex(), span.One(5).Text()))];

    public List<ReceivedLog> Logs => [.. Items("/v1/logs", (service, _, log) => new ReceivedLog(
        service, log.One(9).Hex(), log.One(10).Hex(), log.One(5).One(1).Text(), [.. log.All(6).Select(pair => pair.One(1).Text())]))];

    /// <summary>Each metric's service and name, with a blank between.</summary>
    public HashSet<string> Metrics => [.. Items("/v1/metrics", (service, _, metric) => $"{service} {metric.One(1).Text()}")];

    /// <summary>The variables that make a process export here.</summary>
    public Dictionary<string, string?> Environment() =>
        new() { ["OTEL_EXPORTER_OTLP_ENDPOINT"] = _address, ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf", ["no_proxy"] = "127.0.0.1" };

    public void Dispose() => _listener.Close();

    private static string Attribute(ProtoMessage resource, string key) =>
        resource.All(1).Single(pair => pair.One(1).Text() == key).One(2).One(1).Text();

    private IEnumerable<T> Items<T>(string path, Func<string, string, ProtoMessage, T> read) =>
        from export in _exports
        where export.Path == path
        from source in new ProtoMessage(export.Body).All(1)
        let service = Attribute(source.One(1), "service.name")
        let instance = Attribute(source.One(1), "service.instance.id")
        from scope in source.All(2)
        from item in scope.All(2)
        select read(service, instance, item);

    private async Task ReceiveAsync(HttpListenerContext call, string? refused)
    {
        using var body = new MemoryStream();
        await call.Request.InputStream.CopyToAsync(body);
        if (call.Request.RawUrl == refused)
            call.Response.StatusCode = (int)HttpStatusCode.BadRequest;
        else
            _exports.Enqueue((call.Request.RawUrl!, body.ToArray()));
        call.Response.Close();
    }
}
