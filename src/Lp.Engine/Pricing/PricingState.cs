using Lp.Engine.Checkpoints;
using Lp.Workers;

namespace Lp.Engine.Pricing;

/// <summary>What a checkpoint holds of Dantzig-Wolfe or Lagrangian decomposition.</summary>
/// <param name="Pool">The master's generators, once there is a master.</param>
/// <param name="Incumbent">The best feasible point.</param>
/// <param name="Best">The proof of the best bound.</param>
internal sealed record PricingState(SavedPool? Pool, Mixture? Incumbent, SavedBound? Best) : MethodState;

/// <summary>A master's generators, and the groups and origins in which they are stated.</summary>
/// <param name="Groups">The groups, in the order of their places in the master.</param>
/// <param name="Members">The generators.</param>
/// <param name="SeeksFeasibility">Whether the costs are set aside until a point is found, or a proof that there is none.</param>
/// <param name="Forgiven">By how much each linking row was moved to let a point pass that missed it by rounding; or empty.</param>
internal sealed record SavedPool(GeneratorGroup[] Groups, Generator[] Members, bool SeeksFeasibility, double[] Forgiven);

/// <summary>Prices with a finite bound, and each block's optimum and duals at them.</summary>
internal sealed record SavedBound(double[] Prices, Proposal[] Proposals)
{
    public static SavedBound? Of(LagrangianPoint? point) => point is null ? null : new(point.Prices.Values, point.Proposals);

    public LagrangianPoint ToPoint(RowLinkedModel model) => new(model.Master, new Prices(Prices, CostWeight: 1), Proposals);
}
