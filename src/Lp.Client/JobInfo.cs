using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Client;

/// <summary>Where a job is in its life.</summary>
public enum JobState
{
    /// <summary>The coordinator cannot read the job's record, or names a state that this client does not know.</summary>
    Unknown = 0,

    /// <summary>Waiting for its turn.</summary>
    Queued = 1,

    /// <summary>Being solved, or waiting for workers.</summary>
    Running = 2,

    /// <summary>Ended for good, with any status.</summary>
    Finished = 3,
}

/// <summary>How a job stands. While it runs, its figures are a few seconds old.</summary>
public sealed record JobInfo
{
    /// <summary>The job's id.</summary>
    public required string Id { get; init; }

    /// <summary>Where it is in its life.</summary>
    public JobState State { get; init; }

    /// <summary>The name of its model's file, or else the name that the model gives itself.</summary>
    public string Name { get; init; } = "";

    /// <summary>When it was stored.</summary>
    public DateTimeOffset? SubmitTime { get; init; }

    /// <summary>When it finished, if it has.</summary>
    public DateTimeOffset? FinishTime { get; init; }

    /// <summary>How it finished, if it has.</summary>
    public SolveStatus? Status { get; init; }

    /// <summary>The objective of the best feasible point, if there is one.</summary>
    public double? Objective { get; init; }

    /// <summary>The best proven bound, if there is one.</summary>
    public double? Bound { get; init; }

    /// <summary>The rounds of a decomposition so far.</summary>
    public int Rounds { get; init; }

    /// <summary>The time solved so far, over all restarts.</summary>
    public TimeSpan SolveTime { get; init; }

    /// <summary>The times that a coordinator has taken it on.</summary>
    public int Attempts { get; init; }

    /// <summary>The latest coordinator to do so, as <c>HOST/PROCESS-ID</c>.</summary>
    public string? Coordinator { get; init; }

    /// <summary>Whether it has been asked to stop.</summary>
    public bool CancelRequested { get; init; }

    /// <summary>Why it failed, stopped or waits, when there is more to say than its state and status.</summary>
    public string? Message { get; init; }

    internal static JobInfo FromWire(V1.Job wire) => new()
    {
        Id = wire.JobId,
        State = Enum.IsDefined((JobState)wire.State) ? (JobState)wire.State : JobState.Unknown,
        Name = wire.Name,
        SubmitTime = wire.SubmitTime?.ToDateTimeOffset(),
        FinishTime = wire.FinishTime?.ToDateTimeOffset(),
        Status = wire.HasStatus ? (SolveStatus)wire.Status : null,
        Objective = wire.HasObjective ? wire.Objective : null,
        Bound = wire.HasBound ? wire.Bound : null,
        Rounds = wire.Rounds,
        SolveTime = wire.SolveTime.FromWire() ?? default,
        Attempts = wire.Attempts,
        Coordinator = wire.Coordinator.Length > 0 ? wire.Coordinator : null,
        CancelRequested = wire.CancelRequested,
        Message = wire.Message.Length > 0 ? wire.Message : null,
    };
}
