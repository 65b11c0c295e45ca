using Lp.Plugins;
using Lp.Workers;

namespace Lp.Engine;

/// <summary>Keeps <see cref="SolveMethod.Auto"/> from choosing a decomposition that the user's algorithm would then refuse.</summary>
internal static class AlgorithmLimits
{
    /// <summary>Whether the choice of a method has to wait for what the workers say of the algorithm.</summary>
    public static bool Matter(Problem problem, SolveOptions options) =>
        options is { Method: SolveMethod.Auto, Algorithm: not null } && problem.Model.IsLinear && problem.Start is null;

    /// <summary>The direct solve that the algorithm calls for, or null if it leaves the choice open or no worker describes it.</summary>
    public static MethodChoice? DirectFor(Problem problem, SolveOptions options, FleetView fleet)
    {
        if (!Matter(problem, options) || fleet.Describe(options.Algorithm) is not { } algorithm)
            return null;
        if (!algorithm.Capabilities.HasFlag(CapabilitySets.ToDecompose))
        {
            var whole = problem.Whole(withNames: false);
            return MethodChoice.Direct(whole, $"the algorithm '{algorithm.Name}' gives no duals or no certificates, which blocks need");
        }

        // Blocks that a search finds need not be of the model's kind. Whoever gives blocks knows what they are.
        return algorithm.Capabilities.HasFlag(AlgorithmCapabilities.Specialized) && problem is { Structure: null, Scenarios: null }
            ? MethodChoice.Direct(problem, $"the algorithm '{algorithm.Name}' is for models of a certain form")
            : null;
    }
}
