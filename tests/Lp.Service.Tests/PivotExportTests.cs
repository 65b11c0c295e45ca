using System.Net;
using System.Text;
using Lp.Hosting;
using Lp.Testing.Processes;
using Microsoft.Extensions.Configuration;

namespace Lp.Service.Tests;

public sealed class PivotExportTests
{
    [Fact]
    public void A_slow_receiver_is_waited_for_so_that_more_pivots_than_the_queue_holds_all_count_as_sent()
    {
        const int Pivots = 10_000;
        var (address, received) = ($"http://127.0.0.1:{ServerProcess.FreePort()}/", 0);
        using var receiver = new HttpListener { Prefixes = { address } };
        receiver.Start();
        _ = Task.Run(
            async () =>
            {
                while (await receiver.GetContextAsync() is { } call)
                {
                    using var body = new StreamReader(call.Request.InputStream, Encoding.Latin1);
                    Interlocked.Add(ref received, (await body.ReadToEndAsync(Token)).AsSpan().Count("lp.phase"));
                    await Task.Delay(50, Token);
                    call.Response.Close();
                }
            },
            Token);
        var settings = new ConfigurationBuilder().AddInMemoryCollection(
            [new("OTEL_EXPORTER_OTLP_LOGS_ENDPOINT", address), new("OTEL_EXPORTER_OTLP_LOGS_PROTOCOL", "http/protobuf")]);
        var export = new PivotExport(new(settings.Build()));

        using (export)
        {
            for (var k = 0; k < Pivots; k++)
                export.Send("""{"kind":"pivot","span":"00000000000000a1","block":null,"phase":2,"entering":"x","step":1.5}"""u8);
        }

        Assert.Equal((Pivots, 0, Pivots), (export.Pivots, export.Dropped, received));
    }
}
