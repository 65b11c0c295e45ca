namespace Lp;

/// <summary>The state of a decomposition after one round between master and blocks. Values are in the model's own sense.</summary>
public sealed record RoundEvent
{
    /// <summary>The round's number, counted from 1.</summary>
    public required int Round { get; init; }

    /// <summary>The objective of the best feasible point so far, if there is one.</summary>
    public double? Objective { get; init; }

    /// <summary>The best proven bound so far, if there is one.</summary>
    public double? Bound { get; init; }

    /// <summary>The columns or cuts that the round added to the master.</summary>
    public int Added { get; init; }

    /// <summary>The pivots of all workers since the solve began.</summary>
    public long Iterations { get; init; }

    /// <summary>The workers that the solve could use in this round. Threads in process are one worker.</summary>
    public int Workers { get; init; }

    /// <summary>Wall time since the solve began.</summary>
    public TimeSpan Elapsed { get; init; }
}
