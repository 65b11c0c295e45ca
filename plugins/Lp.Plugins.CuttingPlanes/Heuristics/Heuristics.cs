namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Decides when each heuristic runs. All start from a solved relaxation, and leave the domain and the basis as they were.
/// </summary>
internal sealed class Heuristics(Workspace work)
{
    /// <summary>
    /// In the tree, heuristics may take this share of the nodes' pivots; more while they succeed, or until there is a point.
    /// </summary>
    private const double Share = 0.05, ShareWithoutPoint = 0.3;

    private readonly Diving _diving = new(work);
    private readonly Neighbourhoods _neighbourhoods = new(work);
    private readonly long _firstIteration = work.Effort.Iterations;
    private long _spent;
    private int _calls;
    private int _successes;

    /// <summary>The pivots allowed to one run: about what the root has taken.</summary>
    private long Allowance => field > 0 ? field : field = 1000 + (2 * (work.Effort.Iterations - _firstIteration));

    /// <summary>Rounds each fractional column in a direction in which no row holds it, if all have one.</summary>
    public void Round(List<(int Column, double Value)> fractional)
    {
        var problem = work.Problem;
        var objective = work.Lp.Bound;
        double Rounded(int j, double value) =>
            problem.DownLocks[j] == 0 && (problem.UpLocks[j] > 0 || problem.Model.Costs[j] >= 0) ? Math.Floor(value) : Math.Ceiling(value);
        foreach (var (j, value) in fractional)
        {
            if (problem.DownLocks[j] > 0 && problem.UpLocks[j] > 0)
                return;
            objective += problem.Model.Costs[j] * (Rounded(j, value) - value);
        }

        if (objective > work.Lp.Cutoff)
            return;
        var point = work.Lp.Values.ToArray();
        foreach (var (j, value) in fractional)
            point[j] = Rounded(j, value);
        work.Offer(point);
    }

    /// <summary>An early point lets reduced costs fix columns while the cuts are made.</summary>
    public void BeforeCuts() => _diving.Run(DiveRule.VectorLength, Allowance);

    public void AtRoot()
    {
        var point = work.Lp.Values.ToArray();
        if (work.Settings.Restarts == 0 || work.Incumbent.Values is null)
        {
            _diving.Run(DiveRule.Nearest, Allowance);
            _diving.Run(DiveRule.Locks, Allowance);
        }

        if (work.Settings.IsNested)
            return;
        _neighbourhoods.AroundRounding(point, 3 * Allowance);
        _neighbourhoods.AroundIncumbent(point, 3 * Allowance);
    }

    /// <summary>Runs the next heuristic in turn if there is effort to spare, and says whether it did.</summary>
    public bool InTree(long nodePivots)
    {
        var share = work.Incumbent.Values is null ? ShareWithoutPoint : Share * (1 + (10.0 * _successes / (_calls + 1)));
        if (_spent + 200 > share * nodePivots)
            return false;

        var (before, points) = (work.Effort.Iterations, work.Incumbent.Count);
        var rules = Enum.GetValues<DiveRule>();
        if (++_calls % 3 != 0 || work.Settings.IsNested)
        {
            _diving.Run(rules[_calls % rules.Length], Allowance);
        }
        else
        {
            _neighbourhoods.AroundIncumbent(work.Lp.Values.ToArray(), 3 * Allowance);

            // Presolve and cuts take time without pivots.
            _spent += 1000;
        }

        _spent += work.Effort.Iterations - before + 50;
        _successes += work.Incumbent.Count > points ? 1 : 0;
        return true;
    }
}
