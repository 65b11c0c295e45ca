using Lp.Formats.Text;

namespace Lp.Formats.Smps;

/// <summary>Turns distributions into a scenario tree: as the file lists it, as all their combinations, or as a sample.</summary>
internal sealed class TreeGrower(LineReader lines, Periods periods, RandomData data)
{
    private readonly List<TreeNode> _nodes = [];

    /// <summary>The nodes, each after its parent. The distributions must have passed <see cref="TreeCheck"/>.</summary>
    public List<TreeNode> Grow(List<Distribution> distributions, Sampling? sampling)
    {
        var root = Add(null, FirstStageValues(distributions), 1);
        if (sampling is not null)
            Draw(root, distributions, sampling);
        else if (distributions is [{ IsTree: true } scenarios])
            Follow(root, scenarios);
        else
            Combine(root, distributions);
        return _nodes;
    }

    private TreeNode Add(TreeNode? parent, double[] values, double probability)
    {
        _nodes.Add(new TreeNode(_nodes.Count, parent, values) { Probability = probability });
        return _nodes[^1];
    }

    // A file may restate the first stage, as long as every outcome agrees.
    private double[] FirstStageValues(List<Distribution> distributions)
    {
        var values = data.CoreValues();
        foreach (var distribution in distributions.Where(distribution => distribution.Data.Exists(datum => data.StageOf(datum) == 0)))
        {
            var outcomes = distribution.Tabulate(data);
            foreach (var (k, datum) in distribution.Data.Index().Where(item => data.StageOf(item.Item) == 0))
            {
                var other = Array.FindIndex(outcomes, outcome => outcome[k] != outcomes[0][k]);
                if (other >= 0 || distribution.Law != Law.Discrete)
                {
                    var line = other >= 0 ? distribution.Outcomes[other].Line : distribution.Line;
                    var cause = $"{data.Describe(datum)} is in the first period, so it cannot be random.";
                    throw new InputException(lines.FileName, line, cause);
                }

                values[datum] = outcomes[0][k];
            }
        }

        return values;
    }

    private void Draw(TreeNode root, List<Distribution> distributions, Sampling sampling)
    {
        var random = new RepeatableRandom(sampling.Seed);
        var samplers = distributions.ConvertAll(distribution => new Sampler(distribution, data, lines));
        for (var s = 0; s < sampling.Count; s++)
        {
            var node = Add(root, [.. root.Values], 1.0 / sampling.Count);
            foreach (var sampler in samplers)
                sampler.Draw(random, node.Values);
        }
    }

    // Stage by stage, with the outcomes of the last distribution changing fastest.
    private void Combine(TreeNode root, List<Distribution> distributions)
    {
        var atStage = distributions.ToLookup(distribution => distribution.StageIn(periods));
        List<TreeNode> level = [root];
        for (var stage = 1; stage < periods.Count; stage++)
        {
            var here = atStage[stage].Select(distribution => (Distribution: distribution, Table: distribution.Tabulate(data))).ToArray();
            var combinations = here.Aggregate(1, (product, item) => product * item.Table.Length);
            var start = _nodes.Count;
            foreach (var parent in level)
            {
                for (var combination = 0; combination < combinations; combination++)
                {
                    var node = Add(parent, here.Length == 0 ? parent.Values : [.. parent.Values], parent.Probability);
                    var stride = combinations;
                    foreach (var (distribution, table) in here)
                    {
                        stride /= table.Length;
                        var pick = combination / stride % table.Length;
                        distribution.Apply(table[pick], node.Values);
                        node.Probability *= distribution.Outcomes[pick].Probability;
                    }
                }
            }

            level = _nodes[start..];
        }
    }

    // A scenario shares its parent's nodes before the stage at which it branches. Those that leave ROOT late share the core's path.
    private void Follow(TreeNode root, Distribution scenarios)
    {
        var table = scenarios.Tabulate(data);
        var leaves = new TreeNode[table.Length];
        var corePath = root;
        foreach (var (s, scenario) in scenarios.Outcomes.Index())
        {
            double[] values = [.. root.Values];
            scenarios.Apply(table[s], values);
            while (scenario.Parent < 0 && corePath.Stage < scenario.Branch - 1)
                corePath = Add(corePath, values, 0);

            var node = (scenario.Parent < 0 ? corePath : leaves[scenario.Parent]).At(scenario.Branch - 1);
            CheckShared(scenario, node);
            while (node.Stage < periods.Count - 1)
                node = Add(node, values, 0);
            for (leaves[s] = node; node.Parent is not null; node = node.Parent)
                node.Probability += scenario.Probability;
        }
    }

    private void CheckShared(Outcome scenario, TreeNode shared)
    {
        foreach (var (datum, value) in scenario.Changes)
        {
            if (data.StageOf(datum) is var stage && stage <= shared.Stage && shared.At(stage).Values[datum] != value)
            {
                var cause = $"the scenario branches in period '{periods.Names[scenario.Branch]}', so it cannot change "
                    + $"{data.Describe(datum)} in the earlier period '{periods.Names[stage]}'.";
                throw new InputException(lines.FileName, scenario.Line, cause);
            }
        }
    }
}
