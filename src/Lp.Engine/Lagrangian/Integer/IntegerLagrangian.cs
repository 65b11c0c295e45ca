using Lp.Engine.Structure;

namespace Lp.Engine.Lagrangian;

/// <summary>Lagrangian decomposition for a model with integer columns.</summary>
internal static class IntegerLagrangian
{
    /// <exception cref="InputException">The method takes only continuous models.</exception>
    public static Task<Solution> SolveAsync(Model model, BlockShape shape, SolveRun run, CancellationToken cancellation) =>
        throw new InputException("Lagrangian decomposition cannot solve a model with integer columns. Use --method direct, or --relax.");
}
