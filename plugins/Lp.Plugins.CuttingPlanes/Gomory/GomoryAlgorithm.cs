namespace Lp.Plugins.CuttingPlanes;

/// <summary>Gomory's pure cutting-plane method, in exact arithmetic.</summary>
public sealed class GomoryAlgorithm : IAlgorithm
{
    private static readonly AlgorithmOption<int> CutLimit =
        AlgorithmOption.Integer("cut-limit", "Stop after this many cuts; 0 sets no limit.", 10_000, minimum: 0);

    private static readonly AlgorithmOption<int> DigitLimit =
        AlgorithmOption.Integer("digit-limit", "Stop when a cut needs numbers of more digits than this.", 200, minimum: 1, maximum: 10_000);

    /// <inheritdoc/>
    public string Name => "gomory";

    /// <inheritdoc/>
    public string Description => "Gomory's cutting planes in exact arithmetic, with no branching, for small integer models.";

    /// <inheritdoc/>
    public AlgorithmCapabilities Capabilities =>
        AlgorithmCapabilities.Integers | AlgorithmCapabilities.Duals | AlgorithmCapabilities.Certificates
        | AlgorithmCapabilities.PivotEvents;

    /// <inheritdoc/>
    public IReadOnlyList<AlgorithmOption> Options => [CutLimit, DigitLimit];

    /// <inheritdoc/>
    public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context)
    {
        ArgumentNullException.ThrowIfNull(model);
        model.CheckLinear($"The algorithm '{Name}'");
        for (var j = 0; j < model.ColumnKinds.Length; j++)
        {
            if (model.ColumnKinds[j] is ColumnKind.SemiContinuous or ColumnKind.SemiInteger)
                throw new InputException($"The semi-continuous column {model.ColumnName(j)} needs branching. Use branch-and-cut.");
        }

        var (run, method) = (new GomoryRun(context, CutLimit.Read(options), DigitLimit.Read(options)), default(GomoryMethod));
        if (model.HasCrossedBounds())
            return new Solution { Status = SolveStatus.Infeasible, Farkas = [.. new double[model.RowCount]] };

        try
        {
            var gap = Math.Max(context.Gap ?? Tolerances.IntegerGap, Tolerances.LeastGap);
            method = new GomoryMethod(new ExactModel(model, run.CheckTime), run, gap);
            return method.Solve() with { Iterations = run.Iterations };
        }
        catch (OperationCanceledException)
        {
            var (status, message) = run.Stop;
            return (method?.BestSoFar(status) ?? new Solution { Status = status }) with { Iterations = run.Iterations, Message = message };
        }
    }
}
