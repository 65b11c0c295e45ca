namespace Lp.Plugins.CuttingPlanes;

/// <summary>Fixes most integer columns, and gives what is left to a short search of its own.</summary>
internal sealed class Neighbourhoods(Workspace work)
{
    private const int MostNodes = 500;

    /// <summary>With a smaller share of the columns fixed, the neighbourhood is about as hard as the whole.</summary>
    private const double LeastFixedShare = 0.4;

    /// <summary>Searches the roundings of a relaxed point (RENS: Berthold, 2014).</summary>
    public void AroundRounding(double[] point, long pivots) => Search(
        j => (Math.Floor(point[j] + Tolerances.Integrality), Math.Ceiling(point[j] - Tolerances.Integrality)), pivots);

    /// <summary>Searches where a relaxed point and the incumbent differ (RINS: Danna, Rothberg and Le Pape, 2005).</summary>
    public void AroundIncumbent(double[] point, long pivots)
    {
        if (work.Incumbent.Values is not { } values)
        {
            AroundRounding(point, pivots);
            return;
        }

        var (best, model) = (work.Problem.Origin.Project(values), work.Problem.Model);
        bool Agrees(int j) => Math.Abs(best[j] - point[j]) <= Tolerances.Integrality;
        Search(j => Agrees(j) ? (best[j], best[j]) : (model.ColumnLower[j], model.ColumnUpper[j]), pivots);
    }

    private void Search(Func<int, (double Lower, double Upper)> boundsOf, long pivots)
    {
        var problem = work.Problem;
        double[] lower = [.. problem.Model.ColumnLower], upper = [.. problem.Model.ColumnUpper];
        foreach (var j in problem.Integers)
            (lower[j], upper[j]) = boundsOf(j);
        if (work.IsSpent || problem.Integers.Count(j => lower[j] == upper[j]) < LeastFixedShare * problem.Integers.Length)
            return;

        var settings = work.Settings with
        {
            Presolve = true,
            IsNested = true,
            NodeLimit = MostNodes,
            LastIteration = work.Effort.Iterations + pivots,
            Restarts = 0,
        };
        var part = new IntegerProblem(problem.Model with { ColumnLower = [.. lower], ColumnUpper = [.. upper] }, problem.Origin);
        TreeSearch.Run(part, settings, work.Effort, work.Incumbent);
    }
}
