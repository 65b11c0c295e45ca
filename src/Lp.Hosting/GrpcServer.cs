using System.Net;
using System.Net.Sockets;
using Lp.Protocol;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Lp.Hosting;

/// <summary>A running server with one gRPC service and gRPC health. It logs to standard error, and stops on SIGTERM or Ctrl+C.</summary>
internal sealed class GrpcServer : IAsyncDisposable
{
    private readonly WebApplication _app;
    private int _disposed;

    private GrpcServer(WebApplication app) => (_app, Address) = (app, new Uri(app.Urls.First()));

    /// <summary>Where the server listens, with the real port.</summary>
    public Uri Address { get; }

    /// <summary>Starts a server. <typeparamref name="TService"/> is made once, before it listens, so its faults show at once.</summary>
    /// <exception cref="InputException">The server may not or cannot listen at the address.</exception>
    public static async Task<GrpcServer> StartAsync<TService>(
        ServerSettings settings, Action<IServiceCollection> addServices, CancellationToken cancellation)
        where TService : class
    {
        var endpoint = ListenAddress.Of(settings);

        // The empty builder reads no files or variables: it starts sooner, and nothing can add an address that was not checked.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => Configure(kestrel, endpoint));
        Configure(builder.Logging);
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(3));
        builder.Services.AddRoutingCore().AddGrpc();
        builder.Services.AddGrpcHealthChecks().AddCheck("server", () => HealthCheckResult.Healthy());
        builder.Services.AddGrpcReflection();
        addServices(builder.Services.AddSingleton<TService>());

        var app = builder.Build();
        try
        {
            app.Services.GetRequiredService<TService>();
            app.MapGrpcService<TService>();
            app.MapGrpcHealthChecksService();
            app.MapGrpcReflectionService();
            await app.StartAsync(cancellation);
            return new(app);
        }
        catch (Exception error)
        {
            await app.DisposeAsync();
            if (error.GetBaseException() is SocketException socket)
                throw ListenAddress.Refusal(settings.Listen, Errors.Cause(socket));
            throw;
        }
    }

    /// <summary>Completes when the server has stopped, on a signal or because the token was cancelled.</summary>
    public Task WaitForShutdownAsync(CancellationToken cancellation = default) => _app.WaitForShutdownAsync(cancellation);

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref _disposed, 1) == 1)
            return;
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    private static void Configure(KestrelServerOptions kestrel, IPEndPoint endpoint)
    {
        kestrel.Listen(endpoint, listen => listen.Protocols = HttpProtocols.Http2);
        kestrel.AddServerHeader = false;

        // A busy peer may read slowly. Pings find one that has gone.
        kestrel.Limits.MinResponseDataRate = null;
        var http2 = kestrel.Limits.Http2;
        http2.KeepAlivePingDelay = Connections.PingDelay;
        http2.KeepAlivePingTimeout = Connections.PingTimeout;
        http2.InitialStreamWindowSize = Connections.StreamWindow;
        http2.InitialConnectionWindowSize = 2 * Connections.StreamWindow;
        http2.MaxFrameSize = 2 * Connections.ChunkBytes;
    }

    private static void Configure(ILoggingBuilder logging) => logging
        .AddSimpleConsole(format =>
        {
            format.SingleLine = true;
            format.UseUtcTimestamp = true;
            format.TimestampFormat = "yyyy-MM-ddTHH:mm:ssZ ";
        })
        .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
        .AddFilter("Microsoft", LogLevel.Warning)
        .AddFilter("Grpc", LogLevel.Warning)
        // A failure to start reaches the caller as one line. The host would add a stack trace.
        .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical);
}
