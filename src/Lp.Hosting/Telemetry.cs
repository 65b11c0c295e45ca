using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Exporter;
using OpenTelemetry.Logs;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Lp.Hosting;

/// <summary>Exports a span for each call, and the log, over OTLP. A signal is on only when the standard settings give it an endpoint.</summary>
internal static class Telemetry
{
    private const string TracesEndpoint = "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT";
    private const string LogsEndpoint = "OTEL_EXPORTER_OTLP_LOGS_ENDPOINT";

    /// <exception cref="InputException">An endpoint is not a URL.</exception>
    public static void AddIfConfigured(WebApplicationBuilder builder, ServerSettings settings)
    {
        if (settings.Configuration is not { } source || "true".Equals(source["OTEL_SDK_DISABLED"], StringComparison.OrdinalIgnoreCase))
            return;

        var both = HasEndpoint(source, "OTEL_EXPORTER_OTLP_ENDPOINT");
        var traces = (both | HasEndpoint(source, TracesEndpoint)) && source["OTEL_TRACES_EXPORTER"] != "none";
        var logs = (both | HasEndpoint(source, LogsEndpoint)) && source["OTEL_LOGS_EXPORTER"] != "none";
        if (traces || logs)
            Add(builder, source, $"lpf-{settings.Role}", traces, logs);
    }

    // The exporter would take a malformed address for its default one.
    private static bool HasEndpoint(IConfiguration source, string key) => source[key] is { Length: > 0 } text
        && (Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            ? true
            : throw new InputException($"{key} takes an address such as http://127.0.0.1:4317."));

    // Kept apart, so that compiling the caller does not load OpenTelemetry.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Add(WebApplicationBuilder builder, IConfiguration source, string service, bool traces, bool logs)
    {
        builder.Configuration.AddInMemoryCollection(source.AsEnumerable().Where(pair => pair.Key.StartsWith("OTEL_", StringComparison.Ordinal)));
        var telemetry = builder.Services.AddOpenTelemetry().ConfigureResource(resource => resource
            .AddService(service, serviceInstanceId: $"{Environment.MachineName}-{Environment.ProcessId}")
            .AddEnvironmentVariableDetector());
        if (traces)
        {
            telemetry.WithTracing(spans =>
            {
                // A caller that does not trace marks its calls as not sampled, and the default sampler would follow it.
                if (string.IsNullOrEmpty(source["OTEL_TRACES_SAMPLER"]))
                    spans.SetSampler(new AlwaysOnSampler());
                spans.AddAspNetCoreInstrumentation(calls => calls.Filter = call => !Gate.IsHealth(call))
                    .AddOtlpExporter("traces", exporter => Aim(exporter, source[TracesEndpoint]));
            });
        }

        if (logs)
        {
            telemetry.WithLogging(
                records => records.AddOtlpExporter("logs", (OtlpExporterOptions exporter) => Aim(exporter, source[LogsEndpoint])),
                options => options.IncludeFormattedMessage = true);
        }
    }

    // An exporter of one signal reads only the common endpoint by itself.
    private static void Aim(OtlpExporterOptions exporter, string? endpoint)
    {
        if (!string.IsNullOrEmpty(endpoint))
            exporter.Endpoint = new(endpoint);
    }
}
