using Grpc.Health.V1;
using Lp.Coordinator;
using Lp.Protocol;
using Lp.Worker;

namespace Lp.Service.Tests;

public sealed class HostTests
{
    [Fact]
    public async Task Both_servers_listen_on_loopback_by_default_and_report_their_health()
    {
        await using var worker = await WorkerHost.StartAsync(new(), Token);
        await using var coordinator = await Cluster.StartAsync(new() { Workers = [worker.Address] });

        foreach (var address in new[] { worker.Address, coordinator.Address })
        {
            Assert.True(address.IsLoopback);
            using var channel = Connections.Open(address);
            var health = await new Health.HealthClient(channel).CheckAsync(new(), cancellationToken: Token);
            Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);
        }
    }

    [Theory]
    [InlineData("http://0.0.0.0:0", "--insecure")]
    [InlineData("http://[::]:0", "--insecure")]
    [InlineData("https://127.0.0.1:0", "needs a certificate")]
    [InlineData("http://127.0.0.1:0/path", "http://IP:PORT")]
    public async Task An_unsafe_or_malformed_address_is_refused(string url, string advice)
    {
        var error = await Assert.ThrowsAsync<InputException>(() => WorkerHost.StartAsync(new() { Listen = new(url) }, Token));
        Assert.Contains(advice, error.Message);

        using var port = DeadPort(out var worker);
        error = await Assert.ThrowsAsync<InputException>(
            () => CoordinatorHost.StartAsync(new() { Listen = new(url), Workers = [worker] }, Token));
        Assert.Contains(advice, error.Message);
    }

    [Fact]
    public async Task A_port_in_use_is_reported()
    {
        await using var first = await WorkerHost.StartAsync(new(), Token);

        var error = await Assert.ThrowsAsync<InputException>(() => WorkerHost.StartAsync(new() { Listen = first.Address }, Token));

        Assert.StartsWith($"Cannot listen on {first.Address.OriginalString}: ", error.Message);
    }
}
