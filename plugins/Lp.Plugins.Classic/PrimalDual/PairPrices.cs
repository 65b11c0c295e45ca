namespace Lp.Plugins.Classic;

/// <summary>The basis's multipliers <c>u = g_B inverse(B)</c> for some costs g, and each variable's rate <c>g - u'a</c>.</summary>
internal sealed class PairPrices(PairWalk walk)
{
    /// <summary>Multipliers beyond this bring rounding errors near the tolerance, which then grows with them.</summary>
    private const double LargeMultiplier = 1e6;

    /// <summary>The costs g, with room for an artificial in each row.</summary>
    public double[] Costs { get; } = new double[walk.Form.OwnCount + walk.Form.RowCount];

    public double[] Multipliers { get; } = new double[walk.Form.RowCount];

    /// <summary>The rates of the columns and logicals, which are zero for the basic ones.</summary>
    public double[] Rates { get; } = new double[walk.Form.OwnCount];

    /// <summary>The largest rate that counts as zero.</summary>
    public double Tolerance { get; private set; }

    /// <summary>Prices the <see cref="Costs"/>, once the caller has written them.</summary>
    public void Compute()
    {
        var (form, basis, costs, rates, multipliers) = (walk.Form, walk.Basis, Costs, Rates, Multipliers);
        basis.Duals(costs, multipliers);
        for (var j = 0; j < rates.Length; j++)
            rates[j] = basis.IsBasic(j) ? 0 : costs[j] - form.Dot(j, multipliers);
        Tolerance = walk.Tolerances.Dual * Math.Max(Unit(costs), Largest(multipliers) / LargeMultiplier);
    }

    public void Compute(ReadOnlySpan<double> costs)
    {
        costs.CopyTo(Costs);
        Costs.AsSpan(costs.Length).Clear();
        Compute();
    }

    /// <summary>Prices the sum of the bound violations.</summary>
    public void ComputeForViolations()
    {
        Array.Clear(Costs);
        foreach (var variable in walk.Basis.Basic)
            Costs[variable] = walk.Violation(variable);
        Compute();
    }

    /// <summary>What a dual tolerance is relative to: 1, or the largest cost if all are smaller.</summary>
    public static double Unit(ReadOnlySpan<double> costs) => Math.Min(1, Largest(costs));

    public static double Largest(ReadOnlySpan<double> vector)
    {
        var largest = 0.0;
        foreach (var entry in vector)
        {
            if (Math.Abs(entry) > largest)
                largest = Math.Abs(entry);
        }

        return largest;
    }
}
