using Lp.Engine.Checkpoints;

namespace Lp.Engine.Benders;

/// <summary>What a checkpoint holds of Benders decomposition.</summary>
/// <param name="ParcelSizes">For each group, the number of blocks in each of its parcels, which the cuts and vectors speak of.</param>
/// <param name="Cuts">The master's cuts.</param>
/// <param name="Values">The best feasible point.</param>
/// <param name="Duals">The proof of the best bound.</param>
/// <param name="Ray">An improving ray, if one is known and only a feasible point is lacking.</param>
internal sealed record BendersState(int[][] ParcelSizes, Cut[] Cuts, StageVector? Values, StageVector? Duals, StageVector? Ray)
    : MethodState;
