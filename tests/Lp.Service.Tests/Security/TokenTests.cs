using Grpc.Core;
using Grpc.Net.Client;
using Lp.Client;
using Lp.Coordinator;
using Lp.Hosting;
using Lp.Protocol;
using Lp.Worker;
using Microsoft.Extensions.Configuration;

namespace Lp.Service.Tests;

public sealed class TokenTests
{
    private const string HealthService = "grpc.health.v1.Health";

    private static readonly BearerToken ClientToken = BearerToken.Random();
    private static readonly BearerToken WorkerToken = BearerToken.Random();

    [Fact]
    public async Task Every_call_but_health_refuses_all_but_its_own_token_and_then_refuses_bytes_that_are_no_message()
    {
        await using var worker = await WorkerHost.StartAsync(new() { Token = WorkerToken, Threads = 1, Insecure = true }, Token);
        await using var cluster = await Cluster.StartAsync(Coordinator(worker.Address));

        // The protos say what must be among the calls, so that an empty list cannot pass.
        await CheckEveryCallAsync(worker, Protocol.V1.WorkerService.Descriptor, WorkerToken, ClientToken);
        await CheckEveryCallAsync(cluster.Server, Protocol.V1.JobService.Descriptor, ClientToken, WorkerToken);

        using var client = new CoordinatorClient(cluster.Address, new() { Token = ClientToken.Secret });
        Assert.Equal(SolveStatus.Optimal, (await client.SolveAsync(Knapsacks.Whole(), null, null, Token)).Result.Solution.Status);
        var refusal = await Assert.ThrowsAsync<CoordinatorException>(
            () => cluster.Client.SubmitAsync(Knapsacks.Generate(40, 1000, 50).Problem, null, null, Token));
        Assert.Equal(StatusCode.Unauthenticated, refusal.StatusCode);
        Assert.Contains("LPF_CLIENT_TOKEN", refusal.Message);
    }

    [Fact]
    public async Task The_health_port_serves_nothing_else_even_with_the_token()
    {
        await using var worker = await WorkerHost.StartAsync(
            new() { Token = WorkerToken, HealthListen = new("http://127.0.0.1:0") }, Token);
        using var channel = Connections.Open(worker.HealthAddress!);

        Assert.NotEqual(worker.Address, worker.HealthAddress);
        Assert.Equal(StatusCode.OK, await CallAsync(channel, HealthService, "Check", null, []));
        foreach (var method in worker.Methods.Where(method => method.ServiceName != HealthService))
            Assert.Equal(StatusCode.PermissionDenied, await CallAsync(channel, method.ServiceName, method.Name, WorkerToken.Header, []));
    }

    [Fact]
    public void Metrics_beyond_loopback_need_a_token_of_their_own_or_leave()
    {
        var settings = new WorkerSettings { Token = WorkerToken, MetricsListen = new("http://0.0.0.0:5103") };

        Assert.Contains("LPF_METRICS_TOKEN", Assert.Throws<InputException>(() => new Endpoints(settings)).Message);
        Assert.Contains(
            "the same", Assert.Throws<InputException>(() => new Endpoints(settings with { MetricsToken = WorkerToken })).Message);
        Assert.Null(Record.Exception(() => new Endpoints(settings with { MetricsToken = ClientToken })));
        Assert.Null(Record.Exception(() => new Endpoints(settings with { Insecure = true })));
    }

    [Fact]
    public async Task One_token_for_both_roles_is_refused()
    {
        using var port = DeadPort(out var worker);
        var error = await Assert.ThrowsAsync<InputException>(() => Cluster.StartAsync(Coordinator(worker) with { Token = WorkerToken }));
        Assert.Contains("are the same", error.Message);
    }

    [Theory]
    [InlineData("http://0.0.0.0:5101")]
    [InlineData("http://*:5101")]
    [InlineData("http://[::]:5101")]
    [InlineData("http://localhost.example:5101")]
    public void An_endpoint_in_the_Kestrel_settings_needs_a_token_or_leave_too(string url)
    {
        var configuration = new ConfigurationBuilder().AddInMemoryCollection([new("Kestrel:Endpoints:More:Url", url)]).Build();
        var settings = new WorkerSettings { Configuration = configuration };

        Assert.Contains("LPF_WORKER_TOKEN", Assert.Throws<InputException>(() => new Endpoints(settings)).Message);
        Assert.True(new Endpoints(settings with { Token = WorkerToken }).IsExposedInClear);
        Assert.True(new Endpoints(settings with { Insecure = true }).IsExposedInClear);
    }

    [Theory]
    [InlineData("guessable")]
    [InlineData("two lines of\nsixteen characters")]
    [InlineData("not-ascii-\u00e9-0123456789")]
    public void A_bad_token_is_refused_without_being_shown(string text) =>
        Assert.DoesNotContain(text, Assert.Throws<InputException>(() => BearerToken.Parse(text, "here")).ToString());

    [Fact]
    public void Printed_settings_show_no_token()
    {
        Assert.DoesNotMatch($"{ClientToken.Secret}|{WorkerToken.Secret}", Coordinator(new("http://127.0.0.1:0")).ToString());
        Assert.DoesNotContain(ClientToken.Secret, new ClientSettings { Token = ClientToken.Secret }.ToString());
    }

    private static CoordinatorSettings Coordinator(Uri worker) =>
        new() { Workers = [worker], Token = ClientToken, WorkerCredentials = new() { Token = WorkerToken } };

    private static async Task CheckEveryCallAsync(
        GrpcServer server, Google.Protobuf.Reflection.ServiceDescriptor service, BearerToken own, BearerToken other)
    {
        var methods = server.Methods.ToList();
        Assert.Subset(
            methods.Select(method => method.FullName).ToHashSet(),
            service.Methods.Select(method => $"/{service.FullName}/{method.Name}").Append($"/{HealthService}/Check").ToHashSet());

        using var channel = Connections.Open(server.Address);
        string?[] wrong =
            [null, "Bearer", other.Header, own.Secret, $"Basic {own.Secret}", own.Header[..^1], own.Header[..^1] + "x", own.Header + "0"];
        foreach (var method in methods)
        {
            var isOpen = method.ServiceName == HealthService;
            foreach (var header in wrong)
            {
                var status = await CallAsync(channel, method.ServiceName, method.Name, header, []);
                Assert.Equal((method.FullName, isOpen ? StatusCode.OK : StatusCode.Unauthenticated), (method.FullName, status));
            }

            var malformed = await CallAsync(channel, method.ServiceName, method.Name, own.Header, [0xFF, 0xFF, 0xFF]);
            Assert.Equal((method.FullName, StatusCode.InvalidArgument), (method.FullName, malformed));
        }
    }

    /// <summary>Sends one message, and waits for the first answer. On the wire, that is a valid start for every kind of call.</summary>
    private static async Task<StatusCode> CallAsync(GrpcChannel channel, string service, string name, string? header, byte[] request)
    {
        var raw = Marshallers.Create(bytes => bytes, bytes => bytes);
        var method = new Method<byte[], byte[]>(MethodType.ServerStreaming, service, name, raw, raw);
        Metadata headers = header is null ? [] : new() { { "authorization", header } };
        using var call = channel.CreateCallInvoker().AsyncServerStreamingCall(method, null, new(headers, null, Token), request);
        try
        {
            await call.ResponseStream.MoveNext(Token).Soon();
            return StatusCode.OK;
        }
        catch (RpcException error)
        {
            return error.StatusCode;
        }
    }
}
