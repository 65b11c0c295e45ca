using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;

namespace Lp.Engine.Tracing;

/// <summary>The metrics of all solves in the process. Its methods are never inlined, so a caller that skips them loads nothing.</summary>
internal static class SolveMeters
{
    private static readonly Counter<long> Pivots = Instruments.Meter.CreateCounter<long>("lp.pivots", "{pivot}", "Pivots of all workers.");

    private static readonly Histogram<double> RoundTime = Instruments.Meter.CreateHistogram<double>(
        "lp.round.duration",
        "s",
        "Wall time of a round between master and blocks.",
        null,
        new() { HistogramBucketBoundaries = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300] });

    private static readonly Gauge<double> Gap =
        Instruments.Meter.CreateGauge<double>("lp.gap", "1", "Relative gap after the latest round.");

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Pivoted(long count, string work) => Pivots.Add(count, new KeyValuePair<string, object?>("lp.work", work));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void RoundEnded(RoundEvent round, TimeSpan duration, string method)
    {
        var tag = new KeyValuePair<string, object?>("lp.method", method);
        RoundTime.Record(duration.TotalSeconds, tag);
        if (round is { Objective: { } objective, Bound: { } bound })
            Gap.Record(Math.Abs(objective - bound) / Math.Max(1, Math.Abs(objective)), tag);
    }
}
