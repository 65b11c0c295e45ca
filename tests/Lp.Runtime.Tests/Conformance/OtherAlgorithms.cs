using System.Diagnostics;
using Lp.Plugins;

namespace Lp.Runtime.Tests;

/// <summary>Takes only boxes without rows, which need no iterations.</summary>
internal class Boxes : IAlgorithm
{
    public string Name => "boxes";

    public AlgorithmCapabilities Capabilities => AlgorithmCapabilities.Duals | AlgorithmCapabilities.PivotEvents;

    public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context)
    {
        if (model.RowCount > 0 || model.HasIntegers || !model.ColumnLower.Concat(model.ColumnUpper).All(double.IsFinite))
            throw new InputException("This is no box.");
        var sign = model.Sense == ObjectiveSense.Maximize ? -1 : 1;
        var values = model.Costs.Select((cost, j) => sign * cost > 0 ? model.ColumnLower[j] : model.ColumnUpper[j]);
        return new Solution { Status = SolveStatus.Optimal, Values = [.. values] };
    }
}

/// <summary>Declares its class.</summary>
internal sealed class DeclaredBoxes(params SampleModel[] samples) : Boxes, ISpecializedAlgorithm
{
    public ModelClass ClassOfModels(IReadOnlyDictionary<string, string> options) => new("boxes", samples);
}

/// <summary>Plain branch and bound on the primal simplex. If it is hasty, it calls its first whole point optimal.</summary>
internal sealed class Branching(bool isHasty) : Tampered
{
    public override Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context)
    {
        if (!model.HasIntegers)
            return base.Solve(model, options, context);

        var (best, iterations) = (new Solution { Status = SolveStatus.Infeasible }, 0L);
        var sign = model.Sense == ObjectiveSense.Maximize ? -1 : 1;
        var open = new Stack<Model>([model with { ColumnKinds = [] }]);
        var start = Stopwatch.GetTimestamp();
        while (open.TryPop(out var node) && !(isHasty && best.Status == SolveStatus.Optimal))
        {
            var left = context.TimeLimit - Stopwatch.GetElapsedTime(start);
            var rest = context with { IterationLimit = context.IterationLimit - iterations, TimeLimit = left };
            var relaxed = base.Solve(node, options, rest);
            iterations += relaxed.Iterations;
            if (relaxed.Status is SolveStatus.Limit or SolveStatus.Cancelled)
                return new Solution { Status = relaxed.Status, Iterations = iterations };
            if (relaxed.Status == SolveStatus.Infeasible || sign * relaxed.Objective >= sign * best.Objective)
                continue;

            var x = relaxed.Values;
            var j = Enumerable.Range(0, x.Length)
                .FirstOrDefault(k => model.ColumnKinds[k] == ColumnKind.Integer && Math.Abs(x[k] - Math.Round(x[k])) > 1e-7, -1);
            if (j >= 0)
            {
                open.Push(node with { ColumnLower = node.ColumnLower.SetItem(j, Math.Ceiling(x[j])) });
                open.Push(node with { ColumnUpper = node.ColumnUpper.SetItem(j, Math.Floor(x[j])) });
                continue;
            }

            best = new Solution { Status = relaxed.Status, Objective = relaxed.Objective, Values = x, Ray = relaxed.Ray };
            if (best.Status == SolveStatus.Unbounded)
                break;
        }

        return best with { Iterations = iterations };
    }
}
