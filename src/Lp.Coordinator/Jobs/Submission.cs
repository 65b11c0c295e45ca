using Lp.Protocol;

namespace Lp.Coordinator.Jobs;

/// <summary>What a job is to solve.</summary>
internal sealed record Submission(Problem Problem, SolveOptions Options, ModelFacts Model);
