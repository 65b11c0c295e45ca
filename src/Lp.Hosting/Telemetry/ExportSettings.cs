using Microsoft.Extensions.Configuration;

namespace Lp.Hosting;

/// <summary>
/// The standard <c>OTEL_</c> settings. A signal is on only when they give it an endpoint. Reading them loads no OpenTelemetry.
/// </summary>
internal sealed class ExportSettings
{
    public const string TracesSignal = "TRACES";
    public const string MetricsSignal = "METRICS";
    public const string LogsSignal = "LOGS";

    private const string Prefix = "OTEL_EXPORTER_OTLP_";

    /// <summary>
    /// The SDK's queue holds 2,048 spans and drops the rest silently. A solve of quick rounds makes that many in a moment.
    /// </summary>
    private const string SpanQueue = "65536";

    /// <exception cref="InputException">An endpoint or a protocol cannot be used.</exception>
    public ExportSettings(IConfiguration? source)
    {
        Values = new ConfigurationBuilder()
            .AddInMemoryCollection([new("OTEL_BSP_MAX_QUEUE_SIZE", SpanQueue)])
            .AddInMemoryCollection(source?.AsEnumerable().Where(IsSet) ?? [])
            .Build();
        IsDisabled = "true".Equals(Values["OTEL_SDK_DISABLED"], StringComparison.OrdinalIgnoreCase);
        if (!IsDisabled)
            (Traces, Metrics, Logs) = (IsOn(TracesSignal), IsOn(MetricsSignal), IsOn(LogsSignal));
    }

    /// <summary>The <c>OTEL_</c> keys alone.</summary>
    public IConfiguration Values { get; }

    public bool IsDisabled { get; }

    public bool Traces { get; }

    public bool Metrics { get; }

    public bool Logs { get; }

    public bool Any => Traces || Metrics || Logs;

    /// <exception cref="InputException">An endpoint or a protocol cannot be used.</exception>
    public static ExportSettings FromEnvironment() => new(new ConfigurationBuilder().AddEnvironmentVariables().Build());

    /// <summary>An exporter's setting that is given for one signal alone, such as its <c>ENDPOINT</c>.</summary>
    public string? Own(string signal, string name) => Values[$"{Prefix}{signal}_{name}"];

    private static bool IsSet(KeyValuePair<string, string?> setting) =>
        setting.Key.StartsWith("OTEL_", StringComparison.Ordinal) && !string.IsNullOrEmpty(setting.Value);

    private bool IsOn(string signal)
    {
        var hasEndpoint = HasEndpoint($"{Prefix}ENDPOINT") | HasEndpoint($"{Prefix}{signal}_ENDPOINT");
        if (!hasEndpoint || "none".Equals(Values[$"OTEL_{signal}_EXPORTER"], StringComparison.OrdinalIgnoreCase))
            return false;

        var key = Own(signal, "PROTOCOL") is null ? $"{Prefix}PROTOCOL" : $"{Prefix}{signal}_PROTOCOL";
        return Values[key] is null or "grpc" or "http/protobuf" ? true : throw new InputException($"{key} takes grpc or http/protobuf.");
    }

    // The exporter would take a malformed address for its default one.
    private bool HasEndpoint(string key) => Values[key] is { } text
        && (Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https"
            ? true
            : throw new InputException($"{key} takes an address such as http://127.0.0.1:4317."));
}
