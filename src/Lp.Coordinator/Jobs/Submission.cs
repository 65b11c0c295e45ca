using Lp.Engine.Checkpoints;
using Lp.Protocol;

namespace Lp.Coordinator.Jobs;

/// <summary>What a job is to solve.</summary>
internal sealed record Submission(Problem Problem, SolveOptions Options, ModelFacts Model)
{
    /// <summary>The columns or cuts that it takes over from a finished job, if any.</summary>
    public Checkpoint? Start { get; init; }
}
