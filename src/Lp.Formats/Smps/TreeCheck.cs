using System.Globalization;
using Lp.Formats.Text;

namespace Lp.Formats.Smps;

/// <summary>Refuses a tree that cannot be grown, before any of it is, and warns of probabilities that do not sum to 1.</summary>
internal sealed class TreeCheck(LineReader lines, SmpsCore core, Periods periods, RandomData data)
{
    /// <summary>Far enough below the largest double that no rounding carries a product past it.</summary>
    private const double LargestWeightedCost = 1e300;

    /// <summary>Thirds written with six digits or more pass.</summary>
    private const double SumTolerance = 2e-6;

    public void Check(List<Distribution> distributions, Sampling? sampling)
    {
        if (sampling is not null && periods.Count > 2)
            throw Error(null, $"--sample is not supported for more than two periods, and the time file has {periods.Count}.");
        if (periods.Count > 2 && distributions.Count > 1 && distributions.Find(distribution => distribution.IsTree) is { } tree)
            throw Error(tree.Line, "SCENARIOS together with INDEP or BLOCKS is not supported for more than two periods.");
        if (sampling is null && distributions.Find(distribution => distribution.Law != Law.Discrete) is { } continuous)
        {
            var law = continuous.Law.ToString().ToUpperInvariant();
            throw Error(continuous.Line, $"{continuous.Name} is {law}, so there are infinitely many scenarios. {SampleHint}");
        }

        var discrete = distributions.FindAll(distribution => distribution.Law == Law.Discrete);
        CheckSize(discrete, sampling);
        CheckProbabilities(discrete, isSampled: sampling is not null);
        if (sampling is null)
            CheckWeightedCosts(discrete);
    }

    private string SampleHint => periods.Count == 2
        ? "Draw some with --sample N, such as --sample 1000."
        : "Use a smaller tree, since --sample takes only two periods.";

    private static string Show(double value) => value.ToString("G7", CultureInfo.InvariantCulture);

    // The count may be beyond the range of a double.
    private static string ShowCount(List<Distribution> discrete)
    {
        var digits = discrete.Sum(distribution => Math.Log10(distribution.Outcomes.Count));
        return digits < 15
            ? FormattableString.Invariant($"{discrete.Aggregate(1L, (product, distribution) => product * distribution.Outcomes.Count)}")
            : FormattableString.Invariant($"{Math.Pow(10, digits % 1):0.##}e+{Math.Floor(digits)}");
    }

    private InputException Error(long? line, string cause) => new(lines.FileName, line, cause);

    private void CheckSize(List<Distribution> discrete, Sampling? sampling)
    {
        var inherited = discrete.Sum(distribution => (double)distribution.Outcomes.Count * distribution.Data.Count);
        if (inherited > TreeLimits.MostValues)
            throw Error(null, $"the outcomes, with what they inherit, hold more than the limit of {TreeLimits.MostValues} values.");

        var isCombined = sampling is null && discrete.Count > 1;
        var most = isCombined ? TreeLimits.MostCombinations : TreeLimits.MostScenarios;
        most = Math.Min(most, TreeLimits.MostValues / Math.Max(1, data.Count));
        if (sampling?.Count > most)
            throw Error(null, $"--sample {sampling.Count} is more than the limit of {most} scenarios for this model.");
        if (sampling is null && discrete.Aggregate(1.0, (product, distribution) => product * distribution.Outcomes.Count) > most)
            throw Error(null, $"there are {ShowCount(discrete)} scenarios, and the limit is {most}. {SampleHint}");

        var (nodes, states) = sampling is null ? CountNodes(discrete) : (sampling.Count, sampling.Count);
        if (nodes > TreeLimits.MostNodes)
            throw Error(null, $"the scenario tree has {nodes} nodes below its root, and the limit is {TreeLimits.MostNodes}.");
        var values = states * data.Count;
        if (values > TreeLimits.MostValues)
            throw Error(null, $"the scenario tree's nodes hold {values} values, and the limit is {TreeLimits.MostValues}.");
        TreeLimits.CheckMemory(lines.FileName, nodes: nodes, values: inherited + (2.0 * values));
    }

    /// <summary>The nodes below the root, and those of them that have their own copy of the values.</summary>
    private (long Nodes, long States) CountNodes(List<Distribution> discrete)
    {
        if (discrete is [{ IsTree: true } scenarios])
            return (scenarios.Outcomes.Sum(scenario => (long)periods.Count - scenario.Branch), scenarios.Outcomes.Count);

        var atStage = discrete.ToLookup(distribution => distribution.StageIn(periods));
        var (level, nodes, states) = (1L, 0L, 0L);
        for (var stage = 1; stage < periods.Count; stage++)
        {
            level = atStage[stage].Aggregate(level, (product, distribution) => product * distribution.Outcomes.Count);
            nodes += level;
            states += atStage.Contains(stage) ? level : 0;
        }

        return (nodes, states);
    }

    // No node's probability exceeds the product of the sums that are above 1.
    private void CheckWeightedCosts(List<Distribution> discrete)
    {
        var weight = discrete.Aggregate(1.0, (product, distribution) => product * Math.Max(1, distribution.TotalProbability));
        var random = discrete.SelectMany(distribution => distribution.Outcomes).SelectMany(outcome => outcome.Changes)
            .Where(change => data[change.Datum].Kind == DatumKind.Cost)
            .Select(change => (data[change.Datum].Column, Cost: change.Value));
        foreach (var (column, cost) in random.Concat(core.Model.Costs.Index()))
        {
            if (!(weight * Math.Abs(cost) < LargestWeightedCost))
                throw Error(null, $"the cost of column {core.Columns.Quote(column)} is too large to be multiplied by the probabilities.");
        }
    }

    private void CheckProbabilities(List<Distribution> discrete, bool isSampled)
    {
        if (discrete.Find(distribution => distribution.TotalProbability == 0) is { } impossible)
            throw Error(impossible.Line, $"the probabilities of {impossible.Name} are all 0.");
        if (discrete.Find(distribution => Math.Abs(distribution.TotalProbability - 1) > SumTolerance) is not { } first)
            return;

        var total = discrete.Aggregate(1.0, (product, distribution) => product * distribution.TotalProbability);
        if (!isSampled && total >= Numbers.InfiniteBound)
            throw Error(first.Line, $"the probabilities of all scenarios sum to {Show(total)}, not 1.");
        var rest = isSampled ? "; outcomes are drawn in proportion to them."
            : discrete.Count > 1 ? $", and those of all scenarios to {Show(total)}; they are used as written."
            : "; they are used as written.";
        lines.Warn("probabilities", first.Line, $"the probabilities of {first.Name} sum to {Show(first.TotalProbability)}, not 1{rest}");
    }
}
