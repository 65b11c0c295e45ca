using System.Diagnostics;

namespace Lp.Plugins.Classic;

/// <summary>
/// One solve's limits and its count of iterations. A method asks <see cref="MustStop"/> before each, and reports it after.
/// </summary>
internal sealed class Run(SolveContext context)
{
    private readonly long _start = Stopwatch.GetTimestamp();

    public SolveContext Context => context;

    public long Iterations { get; private set; }

    /// <summary>Whether anybody listens. If not, an event's objective and infeasibility need not be computed.</summary>
    public bool IsWatched => context.Observer is not null;

    /// <summary>Whether <see cref="Moved"/> is wanted.</summary>
    public bool WantsPoints => context.Observer is { WantsPoints: true };

    /// <summary>Whether the time is up or the caller has cancelled, which long work between iterations must ask too.</summary>
    public bool IsInterrupted =>
        context.Cancellation.IsCancellationRequested || (context.TimeLimit is { } limit && Stopwatch.GetElapsedTime(_start) >= limit);

    public bool MustStop => Iterations >= context.IterationLimit || IsInterrupted;

    public SolveStatus StopStatus => context.Cancellation.IsCancellationRequested ? SolveStatus.Cancelled : SolveStatus.Limit;

    /// <summary>Counts an iteration. The event is in the model's own numbering, units and sense.</summary>
    public void Pivoted(in PivotEvent pivot)
    {
        Iterations++;
        context.Observer?.Pivoted(pivot);
    }

    /// <summary>Reports the columns' values, at the start and after each iteration.</summary>
    public void Moved(ReadOnlySpan<double> values) => context.Observer?.Moved(values);
}
