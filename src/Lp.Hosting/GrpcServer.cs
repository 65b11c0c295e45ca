using System.Net.Sockets;
using System.Security.Cryptography;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Lp.Protocol;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Lp.Hosting;

/// <summary>A running server with one gRPC service and gRPC health. It logs to standard error, and stops on SIGTERM or Ctrl+C.</summary>
internal sealed partial class GrpcServer : IAsyncDisposable
{
    private readonly WebApplication _app;
    private int _disposed;

    private GrpcServer(WebApplication app, Endpoints endpoints)
    {
        var addresses = app.Urls.Select(url => new Uri(url)).ToList();
        (_app, HealthAddress) = (app, addresses.FindLast(address => address.Port == endpoints.HealthPort));
        MetricsAddress = addresses.FindLast(address => address.Port == endpoints.MetricsPort);
        Address = addresses.First(address => address != HealthAddress && address != MetricsAddress);
    }

    /// <summary>Where the server listens, with the real port.</summary>
    public Uri Address { get; }

    /// <summary>Where it serves health alone, if anywhere.</summary>
    public Uri? HealthAddress { get; }

    /// <summary>Where it serves metrics, if anywhere.</summary>
    public Uri? MetricsAddress { get; }

    /// <summary>Every call that it serves.</summary>
    public IEnumerable<IMethod> Methods => ((IEndpointRouteBuilder)_app).DataSources.SelectMany(source => source.Endpoints)
        .Select(endpoint => endpoint.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method).OfType<IMethod>();

    /// <summary>Starts a server. <typeparamref name="TService"/> is made once, before it listens, so its faults show at once.</summary>
    /// <exception cref="InputException">The server may not or cannot listen at the address.</exception>
    public static async Task<GrpcServer> StartAsync<TService>(
        ServerSettings settings, Action<IServiceCollection> addServices, CancellationToken cancellation)
        where TService : class
    {
        var endpoints = new Endpoints(settings);

        // The empty builder reads no files or variables: it starts sooner, and nothing can add an address that was not checked.
        // Kestrel looks for certificates under the root. A server without any needs no working folder.
        var root = endpoints.IsConfigured ? Environment.CurrentDirectory : AppContext.BaseDirectory;
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = root });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(Configure).ConfigureKestrel(endpoints.Bind);
        if (endpoints.IsConfigured)
            builder.WebHost.UseKestrelHttpsConfiguration();
        Configure(builder.Logging, settings.Configuration?["Logging:Console:FormatterName"]);
        if (settings.Configuration is { } configuration)
            builder.Logging.AddConfiguration(configuration.GetSection("Logging"));
        ServerTelemetry.AddIfConfigured(builder, settings, endpoints);
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(3));
        builder.Services.AddRoutingCore().AddGrpc(grpc => grpc.Interceptors.Add<MalformedStreams>());
        builder.Services.AddGrpcHealthChecks().AddCheck("server", () => HealthCheckResult.Healthy());
        builder.Services.AddGrpcReflection();
        addServices(builder.Services.AddSingleton<TService>());

        WebApplication? app = null;
        try
        {
            app = builder.Build();
            app.Use(new Gate(settings, endpoints).InvokeAsync);
            if (settings.MetricsListen is not null)
                ServerTelemetry.ServeMetrics(app, endpoints);
            app.Services.GetRequiredService<TService>();
            app.MapGrpcService<TService>();
            app.MapGrpcHealthChecksService();
            app.MapGrpcReflectionService();
            await app.StartAsync(cancellation);
            if (endpoints.IsExposedInClear)
                LogNoTls(app.Logger);
            var server = new GrpcServer(app, endpoints);
            if (server.MetricsAddress is { } metrics)
                LogMetrics(app.Logger, metrics);
            return server;
        }
        catch (Exception error)
        {
            if (app is not null)
                await app.DisposeAsync();
            if (error.GetBaseException() is SocketException socket)
                throw endpoints.Refusal(Errors.Cause(socket));
            if (endpoints.IsConfigured && IsAboutKestrelSettings(error))
                throw endpoints.Refusal($"the Kestrel settings or their certificate cannot be used: {Errors.Cause(error)}");
            if (error is InvalidOperationException { Source: "Microsoft.Extensions.Logging.Configuration" })
                throw new InputException($"The Logging settings cannot be used: {error.Message}");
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

    // Kestrel has no exception of its own for a bad setting, and passes on those of the files that it opens.
    private static bool IsAboutKestrelSettings(Exception error) => error is CryptographicException
        || (error is not InputException
            && error.StackTrace?.Contains("Microsoft.AspNetCore.Server.Kestrel", StringComparison.Ordinal) == true);

    [LoggerMessage(1, LogLevel.Warning, "Listening beyond loopback without TLS: the network can read tokens and models.")]
    private static partial void LogNoTls(ILogger log);

    [LoggerMessage(2, LogLevel.Information, "Serving Prometheus at {Address}metrics")]
    private static partial void LogMetrics(ILogger log, Uri address);

    private static void Configure(KestrelServerOptions kestrel)
    {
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

    private static void Configure(ILoggingBuilder logging, string? formatter) => logging
        .AddJsonConsole(format => (format.UseUtcTimestamp, format.TimestampFormat, format.IncludeScopes) = (true, "O", true))
        .AddSimpleConsole(format =>
        {
            format.SingleLine = true;
            format.UseUtcTimestamp = true;
            format.TimestampFormat = "yyyy-MM-ddTHH:mm:ssZ ";

            // The formatter heeds NO_COLOR, but goes by standard output, and the log is on standard error.
            if (Console.IsErrorRedirected)
                format.ColorBehavior = Microsoft.Extensions.Logging.Console.LoggerColorBehavior.Disabled;
        })
        .AddConsole(console => (console.LogToStandardErrorThreshold, console.FormatterName) = (LogLevel.Trace, formatter ?? "simple"))
        .AddFilter("Microsoft", LogLevel.Warning)
        .AddFilter("Grpc", LogLevel.Warning)
        // A failure to start reaches the caller as one line. The host would add a stack trace.
        .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical);
}
