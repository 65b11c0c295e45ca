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

    /// <summary>
    /// The gap between objective and bound, relative to the objective or to 1, at which an integer or convex model counts as solved.
    /// Null means 1e-4 with integers, and otherwise 1e-6. A linear, continuous model may stop at a gap that is given, if its duals
    /// prove it, and is otherwise solved exactly.
    /// </summary>
    public double? Gap { get; init; }

    /// <summary>The threads that the call may keep busy, its own among them. One, unless more is set.</summary>
    public int Threads { get => Math.Max(1, field); init; }

    /// <summary>
    /// The basis to start from, which <see cref="IAlgorithm.Solve"/> is given only if the algorithm has
    /// <see cref="AlgorithmCapabilities.Basis"/>. A session is told through <see cref="ISession.RestoreBasis"/> instead.
    /// </summary>
    public Basis? Start { get; init; }

    /// <summary>
    /// Whether a <see cref="Solution.Transcript"/> would reach nobody, as from a decomposition's master or blocks. An algorithm then
    /// refuses an option that asks for one.
    /// </summary>
    public bool DiscardsTranscript { get; init; }

    /// <summary>Where to report each iteration, or null when nobody listens.</summary>
    public IPivotObserver? Observer { get; init; }
}
