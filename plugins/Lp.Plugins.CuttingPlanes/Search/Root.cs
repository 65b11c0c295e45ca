namespace Lp.Plugins.CuttingPlanes;

/// <summary>The root of a search: its relaxation, rounds of cuts, the first points, and the columns that these fix.</summary>
internal sealed class Root(Workspace work)
{
    /// <summary>Cuts that close less than this share of the gap would slow every node and prune few, so the tree goes without.</summary>
    private const double LeastClosed = 0.02;

    private readonly List<(int Column, double Value)> _fractional = [];

    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The last bound from before there was an incumbent. Nothing had been fixed for being within the gap of one.</summary>
    public double GaplessBound { get; private set; } = double.NegativeInfinity;

    public ReducedCostFixing Fixing { get; } = new();

    public Heuristics Heuristics { get; } = new(work);

    /// <summary>The end of the search, or null if there is more to do. The relaxation is then solved.</summary>
    public SearchEnd? Run()
    {
        var domain = work.Domain;
        var implications = new List<Implication>();
        if (domain.IsEmptyAtStart || !domain.Propagate())
            return Ended(Verdict.Hopeless);
        if (work.Settings.Cuts && !Probing.Run(work.Problem, domain, work.Effort, implications))
            return Ended(Verdict.Hopeless);

        var verdict = Solve();
        var uncut = Bound;
        if (verdict == Verdict.Solved && work.Settings.Heuristics && work.Incumbent.Values is null)
            verdict = After(Heuristics.BeforeCuts);
        if (verdict == Verdict.Solved && work.Settings.Cuts && !work.ShouldRestart)
            verdict = new CutLoop(work, implications).Run(Solve);
        if (verdict == Verdict.Solved && work.Settings.Heuristics && !work.ShouldRestart)
            verdict = After(Heuristics.AtRoot);
        var haveClosedLittle = work.Incumbent.Values is not null && Bound - uncut < LeastClosed * (work.Incumbent.Objective - uncut);
        if (verdict == Verdict.Solved && haveClosedLittle)
            verdict = After(() => work.Lp.Remove([.. Enumerable.Range(0, work.Lp.Cuts.Count)]));
        return verdict == Verdict.Solved ? null : Ended(verdict);
    }

    /// <summary>Runs a step that moves the relaxation, and then comes back to the root's optimum.</summary>
    private Verdict After(Action step)
    {
        work.Lp.FollowsAllBounds = false;
        step();
        work.Lp.FollowsAllBounds = true;
        return Solve();
    }

    /// <summary>Solves the relaxation, takes its point if that rounds to a feasible one, and fixes by reduced costs.</summary>
    private Verdict Solve()
    {
        var verdict = work.Lp.Solve();
        Bound = Math.Max(Bound, work.Lp.Bound);
        if (work.Incumbent.Values is null)
            GaplessBound = Bound;
        if (verdict != Verdict.Solved)
            return verdict;

        work.FindFractional(_fractional);
        if (_fractional.Count == 0)
            work.Offer(work.Lp.Values);
        else if (work.Settings.Heuristics)
            Heuristics.Round(_fractional);
        Fixing.Take(work);
        return Fixing.Apply(work) ? verdict : Verdict.Hopeless;
    }

    private SearchEnd Ended(Verdict verdict)
    {
        var end = verdict switch
        {
            Verdict.Hopeless => new SearchEnd(double.PositiveInfinity, IsComplete: true),
            Verdict.Unbounded => new SearchEnd(double.NegativeInfinity, false) { Ray = work.Problem.Origin.ExpandRay(work.Lp.Session.Ray) },
            _ => new SearchEnd(Bound, false) { Doubt = verdict == Verdict.Failed ? Tree.RoundingTrouble : null },
        };
        work.ReportNode(depth: 0, open: 0, end.Bound);
        return end;
    }
}
