using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;
using OpenTelemetry.Trace;

namespace Lp.Hosting;

/// <summary>A server's OTLP export and Prometheus metrics. With neither, OpenTelemetry is not loaded.</summary>
internal static class ServerTelemetry
{
    public const string MetricsPath = "/metrics";

    private const string RuntimeMeter = "System.Runtime";

    /// <exception cref="InputException">A setting cannot be used.</exception>
    public static void AddIfConfigured(WebApplicationBuilder builder, ServerSettings settings, Endpoints endpoints)
    {
        var export = new ExportSettings(settings.Configuration);
        if (settings.MetricsListen is not null && export.IsDisabled)
            throw new InputException("--metrics-listen cannot go with OTEL_SDK_DISABLED, which turns metrics off.");
        if (export.Any || settings.MetricsListen is not null)
            Add(builder, settings, export, endpoints);
    }

    /// <summary>Answers all that the gate lets through on the metrics port.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void ServeMetrics(WebApplication app, Endpoints endpoints) =>
        app.UseOpenTelemetryPrometheusScrapingEndpoint(call => call.Connection.LocalPort == endpoints.MetricsPort);

    // Kept apart, so that compiling the caller does not load OpenTelemetry.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Add(WebApplicationBuilder builder, ServerSettings settings, ExportSettings export, Endpoints endpoints)
    {
        Instruments.IsOff = false;
        var telemetry = builder.Services.AddOpenTelemetry();
        telemetry.Export(export, $"lpf-{settings.Role}");
        if (export.Traces)
        {
            telemetry.WithTracing(spans =>
            {
                // A caller that does not trace marks its calls as not sampled, and the default sampler would follow it.
                if (export.Values["OTEL_TRACES_SAMPLER"] is null)
                    spans.SetSampler(new AlwaysOnSampler());
                spans.AddAspNetCoreInstrumentation(
                    calls => calls.Filter = call => !Gate.IsHealth(call) && call.Connection.LocalPort != endpoints.MetricsPort);
            });
        }

        if (export.Metrics)
            telemetry.WithMetrics(meters => meters.AddMeter(RuntimeMeter));
        if (settings.MetricsListen is not null)
            telemetry.WithMetrics(meters => meters.AddMeter(Instruments.Name, RuntimeMeter).AddPrometheusExporter());
    }
}
