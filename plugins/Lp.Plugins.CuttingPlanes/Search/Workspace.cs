namespace Lp.Plugins.CuttingPlanes;

/// <summary>What the parts of one search share.</summary>
internal sealed class Workspace : IDisposable
{
    private const int MostRestarts = 6;

    /// <summary>The share of the integer columns that the root must fix for a restart.</summary>
    private const double RestartShare = 0.1;

    public Workspace(IntegerProblem problem, SearchSettings settings, Effort effort, Incumbent incumbent)
    {
        (Problem, Settings, Effort, Incumbent, Domain) = (problem, settings, effort, incumbent, new Domain(problem));
        (Lp, PseudoCosts) = (new Relaxation(problem, Domain, effort, incumbent), new PseudoCosts(problem.ColumnCount));
    }

    public IntegerProblem Problem { get; }

    public SearchSettings Settings { get; }

    public Effort Effort { get; }

    public Incumbent Incumbent { get; }

    public Domain Domain { get; }

    public Relaxation Lp { get; }

    public PseudoCosts PseudoCosts { get; }

    /// <summary>Seeded, so that a solve can be repeated.</summary>
    public Random Random { get; } = new(1);

    public bool IsSpent => Effort.Iterations >= Settings.LastIteration || Effort.IsSpent;

    /// <summary>Whether the root's domain has fixed enough for presolve to be worth another turn.</summary>
    public bool ShouldRestart => Settings is { Presolve: true, Restarts: < MostRestarts }
        && Problem.Integers.Count(Domain.IsFixed) > Math.Max(5, RestartShare * Problem.Integers.Length);

    /// <summary>Lists the integer columns that the relaxation's last point leaves fractional, with their values.</summary>
    public void FindFractional(List<(int Column, double Value)> found, double tolerance = Tolerances.Integrality)
    {
        found.Clear();
        var values = Lp.Values;
        foreach (var j in Problem.Integers)
        {
            var value = values[j];
            if (!Tolerances.IsWhole(value, tolerance) && value > Domain.Lower[j] && value < Domain.Upper[j])
                found.Add((j, value));
        }
    }

    public void Offer(ReadOnlySpan<double> values) => Incumbent.Offer(Problem.Origin, values);

    /// <summary>Tells the observer of a node, unless the search is a heuristic's.</summary>
    public void ReportNode(int depth, int open, double bound)
    {
        if (Effort.Observer is not { } observer || Settings.IsNested)
            return;
        observer.NodeEnded(new()
        {
            Depth = depth,
            Open = open,
            Objective = Effort.InUserSense(Incumbent.Objective),
            Bound = Effort.InUserSense(Math.Min(Math.Min(bound, Incumbent.Objective), Problem.Grid.Above(Incumbent.Wanted))),
        });
    }

    public void Dispose() => Lp.Dispose();
}
