using System.Net;
using System.Net.Sockets;
using Lp.Coordinator.Records;
using Lp.Protocol;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Serialization;

namespace Lp.Coordinator.Silo;

/// <summary>Makes the coordinator an Orleans silo: alone with its membership in memory, or one of a cluster that meets in Redis.</summary>
internal static class SiloSetup
{
    private const string Name = "lpf";

    /// <summary>Where the silo will listen.</summary>
    /// <exception cref="InputException">The address cannot or may not be used.</exception>
    public static IPEndPoint Endpoint(CoordinatorSettings settings)
    {
        var wanted = settings.Silo ?? new(IPAddress.Loopback, 0);
        if (wanted.Address.Equals(IPAddress.Any) || wanted.Address.Equals(IPAddress.IPv6Any))
            throw new InputException($"--silo needs the address at which the other coordinators reach this one, not {wanted.Address}.");
        if (settings.Redis is null && !IPAddress.IsLoopback(wanted.Address))
            throw new InputException("--silo beyond loopback needs --redis: a lone coordinator has nobody to talk to.");

        try
        {
            // A silo's port is part of its name, so a free one has to be found before it starts.
            using var probe = new Socket(wanted.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            probe.Bind(wanted);
            return (IPEndPoint)probe.LocalEndPoint!;
        }
        catch (SocketException error)
        {
            throw new InputException($"The silo cannot listen on {wanted}: {Errors.Cause(error)}.");
        }
    }

    public static IServiceCollection AddSilo(this IServiceCollection services, IPEndPoint endpoint, string? redis) => services
        .AddOrleans(silo =>
        {
            if (redis is null)
                silo.UseDevelopmentClustering(endpoint);
            else
                JoinCluster(silo, redis);

            // Clients come by gRPC, so Orleans's own gateway stays closed.
            silo.ConfigureEndpoints(endpoint.Address, endpoint.Port, gatewayPort: 0)
                .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = Name);
        })
        .AddSerializer(serializer => serializer.AddAssembly(typeof(JobGrain).Assembly))
        .AddSingleton<IFatalErrorHandler, Expulsion>()
        // While a peer or Redis is away, Orleans logs a stack trace for every probe. The coordinator says what matters in a line.
        .AddLogging(logging => logging.AddFilter("Orleans", LogLevel.Critical).AddFilter("Polly", LogLevel.Critical));

    private static void JoinCluster(ISiloBuilder silo, string redis) => silo
        .UseRedisClustering(clustering => clustering.ConfigurationOptions = RedisConnection.Parse(redis))
        .Configure<ClusterMembershipOptions>(membership =>
        {
            // The probes keep their defaults, as tighter ones kill a busy silo. These only shorten the wait of a silo that joins
            // when all others were killed, for their three missed reports, and the time until an expelled silo finds out.
            membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(3);
            membership.TableRefreshTimeout = TimeSpan.FromSeconds(5);
        });

    /// <summary>
    /// A silo that the others have declared dead cannot rejoin. It ends with a line and a code, where Orleans would dump core.
    /// </summary>
    private sealed class Expulsion : IFatalErrorHandler
    {
        public bool IsUnexpected(Exception exception) => exception is not ThreadAbortException;

        public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null)
        {
            Console.Error.WriteLine(
                "error: This coordinator cannot stay in its cluster, and ends. Its jobs are safe; start it again. "
                + $"{context} {exception?.Message}");
            Environment.Exit(1);
        }
    }
}
