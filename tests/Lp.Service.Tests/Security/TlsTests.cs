using System.Diagnostics;
using System.Net;
using Grpc.Core;
using Grpc.Health.V1;
using Lp.Client;
using Lp.Hosting;
using Lp.Protocol;
using Lp.Testing;
using Lp.Worker;
using Microsoft.Extensions.Configuration;

namespace Lp.Service.Tests;

public sealed class TlsTests : IDisposable
{
    private static readonly Uri Https = new("https://127.0.0.1:0");

    private readonly PrivateAuthority _authority = new();

    private Credentials Trusting => Credentials.Of(null, _authority.CaFile);

    [Fact]
    public async Task A_job_runs_with_TLS_on_both_hops_while_probes_need_none()
    {
        await using var worker = await WorkerAsync(_authority.Issue());
        await using var cluster = await Cluster.StartAsync(new()
        {
            Listen = Https,
            HealthListen = new("http://127.0.0.1:0"),
            Configuration = Settings(_authority.Issue()),
            Workers = [worker.Address],
            WorkerCredentials = Trusting,
        });
        using var client = new CoordinatorClient(cluster.Address, new() { CaFile = _authority.CaFile });

        var job = await client.SolveAsync(Knapsacks.Whole(), null, null, Token);

        Assert.Equal(("https", SolveStatus.Optimal), (cluster.Address.Scheme, job.Result.Solution.Status));
        Assert.True(await AnswersAsync(cluster.Server.HealthAddress!, null));
        var distrust = await Assert.ThrowsAsync<CoordinatorException>(
            () => cluster.Client.SubmitAsync(Knapsacks.Whole(), null, null, Token));
        Assert.Contains("certificate", distrust.Message);
    }

    [Fact]
    public async Task A_certificate_must_be_from_the_authority_for_the_host_and_in_date()
    {
        using var stranger = new PrivateAuthority();
        foreach (var certificate in new[] { stranger.Issue(), _authority.Issue("other.example"), _authority.Issue(expired: true) })
        {
            await using var worker = await WorkerAsync(certificate);
            Assert.False(await AnswersAsync(worker.Address, Trusting));
        }
    }

    [Fact]
    public async Task A_resolved_address_is_checked_against_the_name_that_it_came_from()
    {
        await using var worker = await WorkerAsync(_authority.Issue("localhost"));
        var address = new WorkerAddress(new($"https://localhost:{worker.Address.Port}"), IPAddress.Loopback) { Credentials = Trusting };

        await using var hold = await GrpcWorker.ConnectAsync(address, Token);

        Assert.Equal(1, hold.Threads);
        Assert.False(await AnswersAsync(worker.Address, Trusting));
    }

    [Fact]
    public async Task The_intermediate_authority_in_a_certificate_file_is_sent()
    {
        await using var worker = await WorkerAsync(_authority.Issue(viaIntermediate: true));

        Assert.True(await AnswersAsync(worker.Address, Trusting));
    }

    [Fact]
    public async Task A_certificate_is_looked_for_in_the_working_folder()
    {
        using var folder = new TempFolder();
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet")
        {
            ArgumentList = { Path.Combine(AppContext.BaseDirectory, "lpf.dll"), "worker", "--listen", Https.OriginalString },
            Environment = { ["Kestrel__Certificates__Default__Path"] = "absent.pfx" },
            WorkingDirectory = folder.PathOf(""),
            RedirectStandardError = true,
        };
        using var worker = Process.Start(start)!;

        var refusal = await worker.StandardError.ReadToEndAsync(Token);
        await worker.WaitForExitAsync(Token);

        Assert.Contains(Path.Combine(Path.GetFileName(folder.PathOf("")), "absent.pfx"), refusal);
    }

    [Fact]
    public async Task An_endpoint_of_the_Kestrel_settings_is_served_with_its_own_certificate()
    {
        var settings = _authority.Issue().ToDictionary(
            pair => pair.Key.Replace("Certificates:Default", "Endpoints:Grpc:Certificate"), pair => pair.Value);
        settings["Kestrel:Endpoints:Grpc:Url"] = "https://127.0.0.1:0";

        await using var worker = await WorkerHost.StartAsync(new() { Listen = null, Configuration = Settings(settings) }, Token);

        Assert.Equal("https", worker.Address.Scheme);
        Assert.True(await AnswersAsync(worker.Address, Trusting));
    }

    [Theory]
    [InlineData("Path", "absent")]
    [InlineData("KeyPath", "absent")]
    [InlineData("Path", "damaged")]
    [InlineData("KeyPath", "damaged")]
    public async Task A_certificate_that_cannot_be_loaded_is_bad_input(string key, string name)
    {
        using var folder = new TempFolder();
        folder.Write("damaged", "no certificate");
        var settings = _authority.Issue();
        settings[$"Kestrel:Certificates:Default:{key}"] = folder.PathOf(name);

        Assert.Contains("certificate cannot be used", (await Assert.ThrowsAsync<InputException>(() => WorkerAsync(settings))).Message);
        Assert.Equal(folder.PathOf(name), Assert.Throws<InputException>(() => Credentials.Of(null, folder.PathOf(name))).File);
    }

    public void Dispose() => _authority.Dispose();

    private static IConfiguration Settings(Dictionary<string, string?> values) =>
        new ConfigurationBuilder().AddInMemoryCollection(values).Build();

    private static Task<GrpcServer> WorkerAsync(Dictionary<string, string?> certificate) =>
        WorkerHost.StartAsync(new() { Listen = Https, Threads = 1, Configuration = Settings(certificate) }, Token);

    private static async Task<bool> AnswersAsync(Uri address, Credentials? credentials)
    {
        using var channel = Connections.Open(address, credentials);
        try
        {
            await new Health.HealthClient(channel).CheckAsync(new(), cancellationToken: Token);
            return true;
        }
        catch (RpcException error) when (Errors.Cause(error).Contains("certificate"))
        {
            return false;
        }
    }
}
