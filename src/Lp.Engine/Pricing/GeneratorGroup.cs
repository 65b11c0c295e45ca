using Lp.Workers;

namespace Lp.Engine.Pricing;

/// <summary>Blocks that a master sees as one, and the origin that is taken from each of their vertices.</summary>
/// <param name="Blocks">A run of blocks.</param>
/// <param name="OriginCost">The origin's cost.</param>
/// <param name="Origin">Its activity in the linking rows.</param>
internal readonly record struct GeneratorGroup(Range Blocks, double OriginCost, SparseVector Origin);
