namespace Lp.Workers;

/// <summary>A block that is priced against linking rows.</summary>
/// <param name="Id">The block's number in its job.</param>
/// <param name="Model">The block's own rows and columns, as a minimisation without a constant. It may have integer columns.</param>
/// <param name="Linking">The entries of the block's columns in the linking rows.</param>
internal sealed record PricingBlock(int Id, Model Model, SparseMatrix Linking);

/// <summary>Asks each listed block to minimise <c>(CostWeight c - Linking' Prices)'x</c>.</summary>
/// <param name="Blocks">The blocks to solve.</param>
/// <param name="Prices">A price for each linking row.</param>
/// <param name="CostWeight">1 to optimise, and 0 to price a proof of infeasibility.</param>
/// <param name="WantDuals">Whether proposals carry the duals of the block's rows, which only a final proof needs.</param>
internal sealed record PricingRequest(int[] Blocks, double[] Prices, double CostWeight, bool WantDuals)
{
    /// <summary>Other column bounds for some blocks, in this request only. An entry for a block that is not asked is ignored.</summary>
    public IReadOnlyList<BlockBounds> Bounds { get; init; } = [];
}

/// <summary>Bounds that replace those with which some of a block's columns were loaded.</summary>
internal sealed record BlockBounds(int Block, int[] Columns, double[] Lower, double[] Upper);

/// <summary>A block's answer to prices.</summary>
/// <param name="Block">The block's number.</param>
/// <param name="Status">Optimal, unbounded, infeasible or failed.</param>
/// <param name="Vertex">The best point when optimal, and a feasible one when unbounded.</param>
/// <param name="Ray">An improving extreme ray, when unbounded.</param>
/// <param name="Multipliers">
/// For the block's rows: the duals when optimal and asked for, and the Farkas multipliers when infeasible. An integer block has neither.
/// </param>
/// <param name="Iterations">The pivots that the answer took.</param>
internal sealed record Proposal(int Block, SolveStatus Status, BlockColumn? Vertex, BlockColumn? Ray, double[] Multipliers, long Iterations)
{
    /// <summary>For an integer block that is optimal, a proven lower bound on the priced objective.</summary>
    public double? Bound { get; init; }
}

/// <summary>A block's point or ray x as a column of the master.</summary>
/// <param name="Cost">The original cost <c>c'x</c>.</param>
/// <param name="Linking">The activity of x in the linking rows.</param>
/// <param name="Point">x itself. The coordinator keeps it, so that no worker holds part of the answer.</param>
internal sealed record BlockColumn(double Cost, SparseVector Linking, SparseVector Point)
{
    /// <summary>A number that no other column made by the same process has, or zero.</summary>
    public long Serial { get; init; }
}

/// <summary>The nonzeros of a vector.</summary>
internal readonly record struct SparseVector(int[] Indices, double[] Values);
