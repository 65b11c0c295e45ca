using Lp.Simplex;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>Branch and cut, for models with integer and semi-continuous columns.</summary>
public sealed class BranchAndCutAlgorithm : IAlgorithm
{
    /// <inheritdoc/>
    public string Name => "branch-and-cut";

    /// <inheritdoc/>
    public string Description => "Branch and cut, for models with integer and semi-continuous columns.";

    /// <inheritdoc/>
    public AlgorithmCapabilities Capabilities =>
        AlgorithmCapabilities.Integers | AlgorithmCapabilities.Duals | AlgorithmCapabilities.Certificates
        | AlgorithmCapabilities.PivotEvents;

    /// <inheritdoc/>
    public IReadOnlyList<AlgorithmOption> Options => SearchSettings.Options;

    /// <inheritdoc/>
    public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context)
    {
        ArgumentNullException.ThrowIfNull(model);
        model.CheckLinear($"The algorithm '{Name}'");
        var settings = SearchSettings.Read(options);

        // With nothing to branch on, the tree is its root.
        return model.HasIntegers
            ? IntegerSolver.Solve(model, settings, context)
            : SimplexSolver.Solve(model, new() { Presolve = settings.Presolve }, context);
    }
}
