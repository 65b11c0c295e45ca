using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Lp.Hosting;

/// <summary>The OTLP export that the servers and the command line share.</summary>
internal static class OtlpSetup
{
    /// <summary>Exports the product's spans, metrics and log, as far as the settings turn them on.</summary>
    public static void Export(this IOpenTelemetryBuilder telemetry, ExportSettings settings, string service)
    {
        telemetry.Name(settings, service);
        if (settings.Traces)
        {
            telemetry.WithTracing(spans => spans
                .AddSource(Instruments.Name)
                .AddOtlpExporter("traces", exporter => exporter.Aim(settings, ExportSettings.TracesSignal)));
        }

        if (settings.Metrics)
        {
            telemetry.WithMetrics(meters => meters
                .AddMeter(Instruments.Name)
                .AddOtlpExporter("metrics", (OtlpExporterOptions exporter) => exporter.Aim(settings, ExportSettings.MetricsSignal)));
        }

        if (settings.Logs)
        {
            telemetry.WithLogging(
                records => records.AddOtlpExporter(
                    "logs", (OtlpExporterOptions exporter) => exporter.Aim(settings, ExportSettings.LogsSignal)),
                options => options.IncludeFormattedMessage = true);
        }
    }

    /// <summary>Names the process, unless the settings do.</summary>
    public static void Name(this IOpenTelemetryBuilder telemetry, ExportSettings settings, string service)
    {
        telemetry.Services.AddSingleton(settings.Values);
        telemetry.ConfigureResource(resource => resource
            .AddService(service, serviceInstanceId: $"{Environment.MachineName}-{Environment.ProcessId}")
            .AddEnvironmentVariableDetector());
    }

    /// <summary>Applies a signal's own settings. An exporter of one signal reads only the common ones by itself.</summary>
    public static void Aim(this OtlpExporterOptions exporter, ExportSettings settings, string signal)
    {
        if (settings.Own(signal, "PROTOCOL") is { } protocol)
            exporter.Protocol = protocol == "grpc" ? OtlpExportProtocol.Grpc : OtlpExportProtocol.HttpProtobuf;
        if (settings.Own(signal, "ENDPOINT") is { } endpoint)
            exporter.Endpoint = new(endpoint);
        if (settings.Own(signal, "HEADERS") is { } headers)
            exporter.Headers = headers;
        if (int.TryParse(settings.Own(signal, "TIMEOUT"), NumberStyles.None, CultureInfo.InvariantCulture, out var timeout) && timeout > 0)
            exporter.TimeoutMilliseconds = timeout;
    }
}
