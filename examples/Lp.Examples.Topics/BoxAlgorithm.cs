using Lp.Plugins;

namespace Lp.Examples.Topics;

/// <summary>About the smallest algorithm there is. Without rows, each column goes to the bound that its cost favours.</summary>
internal sealed class BoxAlgorithm : ISpecializedAlgorithm
{
    public string Name => "box";

    public AlgorithmCapabilities Capabilities => AlgorithmCapabilities.Duals;

    public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context)
    {
        if (model.RowCount > 0 || model.HasIntegers)
            throw new InputException("'box' takes no rows and no integer columns.");

        var values = new List<double>();
        foreach (var (cost, lower, upper) in model.Costs.Zip(model.ColumnLower, model.ColumnUpper))
        {
            if (!double.IsFinite(upper - lower) || lower > upper)
                throw new InputException("'box' needs two finite bounds, in order, on each column.");
            values.Add((cost > 0) == (model.Sense == ObjectiveSense.Maximize) ? upper : lower);
        }

        return new Solution { Status = SolveStatus.Optimal, Values = [.. values] };
    }

    public ModelClass? ClassOfModels(IReadOnlyDictionary<string, string> options)
    {
        var sample = new ModelBuilder();
        sample.Maximize(3 * sample.AddVariable("x", upper: 4));
        return new ModelClass("bounded columns without rows", [new SampleModel(sample.Build(), SolveStatus.Optimal, objective: 12)]);
    }
}
