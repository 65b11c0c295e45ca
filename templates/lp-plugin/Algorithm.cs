using Lp;
using Lp.Plugins;

namespace MyPlugin;

/// <summary>What the host sees. One instance serves all threads, so each solve keeps its state in objects of its own.</summary>
public sealed class Algorithm : IAlgorithm
{
    private static readonly AlgorithmOption<double> Tolerance =
        AlgorithmOption.Number("tolerance", "The largest bound violation or reduced cost that counts as zero.", 1e-8, 1e-12, 1e-6);

    private static readonly AlgorithmOption<int> Patience = AlgorithmOption.Integer(
        "patience", "Pivots without progress before Bland's rule takes over; 0 uses it throughout.", 500, minimum: 0);

    private static readonly AlgorithmOption<int> Megabytes =
        AlgorithmOption.Integer("megabytes", "The largest tableau to build.", 200, minimum: 1);

    /// <inheritdoc/>
    public string Name => "my-plugin";

    /// <inheritdoc/>
    public string Description => "A primal simplex method on a dense tableau, for small models and blocks.";

    /// <inheritdoc/>
    public AlgorithmCapabilities Capabilities =>
        AlgorithmCapabilities.Duals | AlgorithmCapabilities.Certificates | AlgorithmCapabilities.PivotEvents;

    /// <inheritdoc/>
    public IReadOnlyList<AlgorithmOption> Options => [Tolerance, Patience, Megabytes];

    /// <inheritdoc/>
    public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context)
    {
        if (model.HasIntegers)
            throw new InputException($"'{Name}' solves linear programs only, and the model has integer columns.");

        var needed = 1e-6 * sizeof(double) * model.RowCount * (model.ColumnCount + model.RowCount);
        if (needed > Megabytes.Read(options))
            throw new InputException($"'{Name}' needs {needed:0} MB for this model. Raise its option 'megabytes', or decompose the model.");

        return new PrimalSimplex(model, Tolerance.Read(options), Patience.Read(options), context).Solve();
    }
}
