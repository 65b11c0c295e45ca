using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Lp;

/// <summary>
/// A running span. It hides <see cref="Activity"/> from its callers, so that they load nothing while instruments are off.
/// </summary>
internal sealed class TraceSpan(Activity activity) : IDisposable
{
    /// <summary>The current span in the form of the W3C header <c>traceparent</c>, or null.</summary>
    public static string? CurrentHeader => Instruments.IsOff ? null : HeaderOfCurrent();

    /// <summary>Sixteen hexadecimal digits.</summary>
    public string Id => activity.SpanId.ToHexString();

    /// <summary>Thirty-two hexadecimal digits.</summary>
    public string TraceId => activity.TraceId.ToHexString();

    /// <summary>Starts a child of the current span and makes it current, or returns null if nobody listens.</summary>
    public static TraceSpan? Start(string name) => Instruments.IsOff ? null : Begin(name, null);

    /// <summary>Starts the span that serves another process's, or returns null if there is none or nobody listens.</summary>
    public static TraceSpan? Serve(string name, string header) => Instruments.IsOff || header.Length == 0 ? null : Begin(name, header);

    /// <summary>Sets an attribute, unless the value is null.</summary>
    public TraceSpan Set(string key, object? value)
    {
        activity.SetTag(key, value);
        return this;
    }

    public void Fail(string? cause) => activity.SetStatus(ActivityStatusCode.Error, cause);

    public void Dispose() => activity.Dispose();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string? HeaderOfCurrent() => Activity.Current is { IdFormat: ActivityIdFormat.W3C } current ? current.Id : null;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static TraceSpan? Begin(string name, string? header)
    {
        var activity = header is null ? Instruments.Source.StartActivity(name)
            : ActivityContext.TryParse(header, null, isRemote: true, out var parent)
                ? Instruments.Source.StartActivity(name, ActivityKind.Server, parent)
                : null;
        return activity is null ? null : new TraceSpan(activity);
    }
}
