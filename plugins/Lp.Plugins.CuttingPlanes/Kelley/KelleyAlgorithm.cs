using Lp.Simplex;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>Kelley's cutting planes for convex models, and with integer columns Broering's method.</summary>
public sealed class KelleyAlgorithm : IAlgorithm
{
    private static readonly AlgorithmOption<int> SplitFrom = AlgorithmOption.Integer(
        "split-from",
        "A quadratic function of this many columns or more is split into squares, each with its own tangents.",
        4,
        minimum: 1);

    /// <inheritdoc/>
    public string Name => "kelley";

    /// <inheritdoc/>
    public string Description => "Tangent cuts for convex models; with integer columns, also Gomory's cuts and branching.";

    /// <inheritdoc/>
    public AlgorithmCapabilities Capabilities => AlgorithmCapabilities.Convex | AlgorithmCapabilities.Integers
        | AlgorithmCapabilities.Duals | AlgorithmCapabilities.Certificates | AlgorithmCapabilities.PivotEvents;

    /// <inheritdoc/>
    public IReadOnlyList<AlgorithmOption> Options => [SplitFrom];

    /// <inheritdoc/>
    public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context)
    {
        ArgumentNullException.ThrowIfNull(model);
        var splitFrom = SplitFrom.Read(options);

        // With nothing to cut off, the first relaxation is the model.
        if (model is { IsLinear: true, HasIntegers: false })
            return SimplexSolver.Solve(model, null, context);

        var effort = new Effort(model, context);
        model.CheckConvex();
        var answer = new BroeringSearch(new LiftedModel(model, splitFrom), effort, context.Gap).Run();
        if (answer.Status == SolveStatus.Unbounded)
        {
            // A ray makes the model unbounded only if it has a point.
            var flat = model with
            {
                Costs = [.. new double[model.ColumnCount]],
                NonlinearParts = [.. model.NonlinearParts.Where(part => part.Row != NonlinearPart.Objective)],
            };
            var point = new BroeringSearch(new LiftedModel(flat, splitFrom), effort, null).Run();
            answer = point.Values.IsEmpty ? point with { Bound = null, Duals = [] } : answer with { Values = point.Values };
        }

        var activities = answer.Values.IsEmpty ? [] : model.ActivitiesAt(answer.Values.AsSpan());
        return answer with { Activities = [.. activities], Iterations = effort.Iterations };
    }
}
