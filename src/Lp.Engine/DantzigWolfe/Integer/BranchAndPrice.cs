using Lp.Engine.Structure;

namespace Lp.Engine.DantzigWolfe;

/// <summary>Dantzig-Wolfe for a model with integer columns.</summary>
internal static class BranchAndPrice
{
    /// <exception cref="InputException">The method takes only continuous models.</exception>
    public static Task<Solution> SolveAsync(Model model, BlockShape shape, SolveRun run, CancellationToken cancellation) =>
        throw new InputException("Dantzig-Wolfe cannot solve a model with integer columns. Use --method direct, or --relax.");
}
