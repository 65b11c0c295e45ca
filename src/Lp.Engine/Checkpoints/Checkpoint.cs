namespace Lp.Engine.Checkpoints;

/// <summary>All that a decomposition needs to go on from the end of a round.</summary>
/// <param name="Problem">The <see cref="Fingerprint"/> of the problem as it was given.</param>
/// <param name="Method">The decomposition.</param>
/// <param name="Division">Its blocks, or null where Benders takes the problem's scenarios.</param>
/// <param name="Progress">What it has achieved.</param>
internal sealed record Checkpoint(ulong Problem, SolveMethod Method, Division? Division, Progress Progress);

/// <summary>The choices that divided a model into blocks, which no search or rule of thumb need make again.</summary>
/// <param name="BlockOfRow">Each row's block, or <see cref="BlockStructure.Master"/>.</param>
/// <param name="LinkingColumns">The columns that belong to no one block.</param>
/// <param name="MovedBlocks">The blocks whose columns in linking rows moved to the first stage, where the others got shares.</param>
/// <param name="Form">The <see cref="Fingerprint"/> of the reformulated model, in whose rows and columns the progress is stated.</param>
internal sealed record Division(int[] BlockOfRow, int[] LinkingColumns, int[] MovedBlocks, ulong Form);

/// <summary>The tallies, the bounds of the minimisation without its constant, and the method's own knowledge.</summary>
internal sealed record Progress(int Rounds, long Iterations, double Lower, double Upper, MethodState State);

/// <summary>
/// What a method has learnt about the model: its pool, and the proofs of its bounds. Step sizes, radii and ages are left out, so
/// that a release that steers differently can use it.
/// </summary>
internal abstract record MethodState;
