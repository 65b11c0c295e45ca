using Lp.Engine.Checkpoints;

namespace Lp.Engine.Rounds;

/// <summary>A decomposition, as <see cref="RoundDriver"/> sees it.</summary>
internal interface IRoundMethod
{
    /// <summary>Sends the blocks to the workers.</summary>
    Task LoadAsync(CancellationToken cancellation);

    /// <summary>Makes one exchange between master and blocks, and tightens the bounds.</summary>
    Task<RoundOutcome> PlayRoundAsync(Bounds bounds, CancellationToken cancellation);

    /// <summary>The best point and duals so far, on the original model. It asks nothing of the workers, which may be gone.</summary>
    Solution BestSoFar(SolveStatus status);

    /// <summary>What a checkpoint is to hold, or null if there is nothing yet. It is sound even after a round that was cut short.</summary>
    MethodState? Snapshot();
}

/// <summary>What a round achieved beyond its bounds.</summary>
/// <param name="Added">The columns or cuts that it gave the master.</param>
/// <param name="Verdict">The answer, if the round ends the solve whatever the bounds are.</param>
internal readonly record struct RoundOutcome(int Added, Solution? Verdict = null);
