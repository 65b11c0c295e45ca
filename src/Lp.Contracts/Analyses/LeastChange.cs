namespace Lp;

/// <summary>The moves of row and column bounds that make a model feasible with the least sum of distances, in the model's units.</summary>
/// <param name="Moves">The bounds that move: rows first, then columns.</param>
/// <param name="Values">A value for each column that is feasible after the moves.</param>
/// <param name="Duals">
/// A Farkas multiplier y for each row, with no entry of y or A'y above 1 in size. The shortfall that they prove, plus the overlap of any
/// crossed bounds, is <see cref="Total"/>: so no smaller change will do.
/// </param>
public sealed record LeastChange(ImmutableArray<BoundMove> Moves, ImmutableArray<double> Values, ImmutableArray<double> Duals)
{
    /// <summary>The sum of the distances moved.</summary>
    public double Total => Moves.Sum(move => Math.Abs(move.To - move.Bound.Value));
}

/// <summary>A bound that gives way.</summary>
/// <param name="Bound">The bound as the model has it.</param>
/// <param name="To">Its new value.</param>
public readonly record struct BoundMove(ConflictBound Bound, double To);
