namespace Lp.Workers;

/// <summary>
/// Blocks that share one matrix and depend on a first-stage point x: each minimises <c>q'y</c> with <c>Tx + Wy</c> within its
/// row bounds. The scenarios of a stochastic program are one family, and a block of an ordinary model is a family of its own.
/// </summary>
/// <param name="Model">The costs q, the bounds and W, as a minimisation without a constant.</param>
/// <param name="Technology">T, with a column for each of <paramref name="Links"/>.</param>
/// <param name="Links">The first-stage columns that the blocks depend on.</param>
/// <param name="Slots">The numbers in which the blocks differ, by their places in <see cref="RecourseData"/>.</param>
/// <param name="Parcels">The blocks.</param>
internal sealed record RecourseFamily(Model Model, SparseMatrix Technology, int[] Links, int[] Slots, IReadOnlyList<Parcel> Parcels);

/// <summary>Blocks of one family that stay together, are solved in turn by one thread and answer with one cut.</summary>
/// <param name="Id">The parcel's number in its job.</param>
/// <param name="Weights">Each block's weight in the objective. Blocks are solved unweighted, so small weights cost no accuracy.</param>
/// <param name="Values">Block by block, the number in each of the family's slots.</param>
internal sealed record Parcel(int Id, double[] Weights, double[] Values);

/// <summary>Asks for the blocks of the listed parcels to be solved at a first-stage point, or along a direction.</summary>
/// <param name="Parcels">The parcels to solve.</param>
/// <param name="Point">A value for each first-stage column.</param>
/// <param name="IsDirection">Whether the blocks' finite bounds count as zero, which gives their growth along the direction.</param>
internal sealed record RecourseRequest(int[] Parcels, double[] Point, bool IsDirection);

/// <summary>
/// A parcel's answer, with the cut <c>Constant + Gradient'x</c>, which holds for the blocks' true bounds. It is a lower bound on
/// their weighted cost when all are optimal, and must not be positive when one is infeasible.
/// </summary>
/// <param name="Status">Failed if any block is, or else infeasible if any is, or else unbounded if any is, or else optimal.</param>
internal sealed record RecourseAnswer(SolveStatus Status)
{
    /// <summary>The weighted cost of <see cref="Values"/>.</summary>
    public double Cost { get; init; }

    public double Constant { get; init; }

    /// <summary>A rate for each of the family's links.</summary>
    public double[] Gradient { get; init; } = [];

    /// <summary>Every block's values as <see cref="PackedVectors"/>, when all are feasible.</summary>
    public ReadOnlyMemory<byte> Values { get; init; }

    /// <summary>
    /// As <see cref="PackedVectors"/>: every block's unweighted duals when optimal, or the Farkas multipliers or the ray of block
    /// <see cref="Member"/>. The coordinator keeps them with the cut, so that no worker holds part of the answer.
    /// </summary>
    public ReadOnlyMemory<byte> Proof { get; init; }

    /// <summary>The place in the parcel of the first block that <see cref="Proof"/> speaks of.</summary>
    public int Member { get; init; }

    public long Iterations { get; init; }
}
