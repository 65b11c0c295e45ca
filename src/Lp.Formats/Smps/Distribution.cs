namespace Lp.Formats.Smps;

internal enum Law
{
    Discrete,
    Normal,
    Uniform,
}

/// <summary>How a stoch file's number acts on the core's.</summary>
internal enum Modification
{
    Replace,
    Add,
    Multiply,
}

/// <summary>A datum's number, and its value once the modification has been applied.</summary>
internal readonly record struct Change(int Datum, double Value);

/// <summary>One outcome of a discrete distribution. A datum that it leaves out is as in its parent, or else as in the core.</summary>
/// <param name="Probability">As written.</param>
/// <param name="Parent">An earlier outcome of the same distribution, or -1.</param>
/// <param name="Branch">For a scenario, the first stage at which it differs from its parent.</param>
/// <param name="Line">The line at which it starts.</param>
internal sealed record Outcome(double Probability, int Parent, int Branch, long Line)
{
    public List<Change> Changes { get; } = [];
}

/// <summary>One independent source of chance: an INDEP entry, a block, or all the scenarios of the SCENARIOS sections.</summary>
/// <param name="name">What a message calls it.</param>
/// <param name="line">The line at which it starts.</param>
internal sealed class Distribution(string name, long line)
{
    public string Name => name;

    public long Line => line;

    public Law Law { get; init; }

    /// <summary>Whether the outcomes are scenarios, which form a tree.</summary>
    public bool IsTree { get; init; }

    /// <summary>For a continuous law: the mean and variance, or the two ends, and how a draw acts on the core.</summary>
    public (double First, double Second, Modification Modification) Parameters { get; init; }

    /// <summary>The stage at which its outcome is known.</summary>
    public int Stage { get; set; } = int.MaxValue;

    /// <summary>The numbers of the data that it sets. No other distribution sets them.</summary>
    public List<int> Data { get; } = [];

    public List<Outcome> Outcomes { get; } = [];

    public double TotalProbability => Outcomes.Sum(outcome => outcome.Probability);

    public static double Modify(Modification modification, double core, double value) => modification switch
    {
        Modification.Add => core + value,
        Modification.Multiply => core * value,
        _ => value,
    };

    /// <summary>The stage at which it branches the tree: the last, if it sets no data and names no period.</summary>
    public int StageIn(Periods periods) => Math.Min(Stage, periods.Count - 1);

    /// <summary>For each outcome, the value of each of <see cref="Data"/>, inherited ones included.</summary>
    public double[][] Tabulate(RandomData data)
    {
        var position = Data.Index().ToDictionary(item => item.Item, item => item.Index);
        double[] core = [.. Data.Select(data.CoreValue)];
        var table = new double[Outcomes.Count][];
        foreach (var (k, outcome) in Outcomes.Index())
        {
            table[k] = [.. outcome.Parent < 0 ? core : table[outcome.Parent]];
            foreach (var change in outcome.Changes)
                table[k][position[change.Datum]] = change.Value;
        }

        return table;
    }

    /// <summary>Copies a row of <see cref="Tabulate"/> into the values of all data.</summary>
    public void Apply(double[] outcome, double[] values)
    {
        for (var k = 0; k < outcome.Length; k++)
            values[Data[k]] = outcome[k];
    }
}
