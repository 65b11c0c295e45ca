namespace Lp.Plugins;

/// <summary>The limits of one call to an algorithm, and where it reports. The default sets no limit.</summary>
public readonly record struct SolveContext
{
    /// <summary>When signalled, the algorithm returns <see cref="SolveStatus.Cancelled"/> within a second.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The wall time of this call after which the algorithm returns <see cref="SolveStatus.Limit"/>.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The iterations of this call after which the algorithm returns <see cref="SolveStatus.Limit"/>.</summary>
    public long? IterationLimit { get; init; }

    /// <summary>Where to report each iteration, or null when nobody listens.</summary>
    public IPivotObserver? Observer { get; init; }
}
