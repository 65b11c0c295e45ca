namespace Lp.Simplex;

/// <summary>An optimum without a basis, by variable and in scaled units. A value within rounding of a bound is put on it.</summary>
internal sealed class CrossoverPoint
{
    /// <summary>A distance from a bound, or a reduced cost, below this share of its terms is taken for zero.</summary>
    private const double Zero = 1e-9;

    public CrossoverPoint(ScaledProblem problem, ReadOnlySpan<double> values, double[] activities, ReadOnlySpan<double> duals)
    {
        var variables = problem.Variables;
        var columnCount = problem.ColumnCount;
        (Values, Room, ReducedCosts) = (new double[variables.Length], new double[variables.Length], new double[variables.Length]);
        var prices = new double[problem.RowCount];
        for (var i = 0; i < prices.Length; i++)
            prices[i] = problem.Sign * duals[i] * problem.Logicals[i].Scale;

        for (var v = 0; v < variables.Length; v++)
        {
            var (lower, upper, scale) = (variables[v].Lower, variables[v].Upper, variables[v].Scale);
            var value = v < columnCount ? values[v] : -activities[v - columnCount];
            var room = Math.Min(value - lower, upper - value);
            if (room <= Zero * Math.Max(scale, Math.Abs(value)))
                (value, room) = (value - lower <= upper - value ? lower : upper, 0);
            (Values[v], Room[v]) = (value / scale, room / scale);

            var cost = variables[v].Cost * scale;
            var reducedCost = cost - (v < columnCount ? problem.Matrix.Dot(v, prices) : prices[v - columnCount]);
            ReducedCosts[v] = Math.Abs(reducedCost) <= Zero * Math.Max(1, Math.Abs(cost)) ? 0 : reducedCost;
        }
    }

    public double[] Values { get; }

    /// <summary>The distance to the nearer bound.</summary>
    public double[] Room { get; }

    public double[] ReducedCosts { get; }
}
