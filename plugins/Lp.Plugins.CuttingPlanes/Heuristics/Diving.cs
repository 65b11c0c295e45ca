namespace Lp.Plugins.CuttingPlanes;

/// <summary>Which fractional column a dive rounds next, and which way.</summary>
internal enum DiveRule
{
    /// <summary>The one nearest to a whole number.</summary>
    Nearest,

    /// <summary>The one that the fewest rows hold back.</summary>
    Locks,

    /// <summary>The one that costs least for each row that it meets, against its cost. This suits covering and partitioning.</summary>
    VectorLength,

    /// <summary>The one nearest to its value in the incumbent.</summary>
    Guided,

    /// <summary>The one whose pseudo-costs favour one way most.</summary>
    PseudoCosts,
}

/// <summary>Rounds one column after another, with propagation and a re-solve. A rounding that fails is tried the other way once.</summary>
internal sealed class Diving(Workspace work)
{
    private readonly List<(int Column, double Value)> _fractional = [];

    public void Run(DiveRule rule, long pivots)
    {
        var (domain, lp) = (work.Domain, work.Lp);
        var (start, basis, last) = (domain.Mark, lp.Session.SaveBasis(), work.Effort.Iterations + pivots);
        var guide = work.Incumbent.Values is { } best ? work.Problem.Origin.Project(best) : null;
        bool Holds(BoundChange change) => domain.Impose(change) && lp.Solve(Math.Max(0, last - work.Effort.Iterations)) == Verdict.Solved;

        // A solve without pivots has its cost too.
        for (var isAlive = lp.Solve(pivots) == Verdict.Solved; isAlive && !work.IsSpent; last--)
        {
            work.FindFractional(_fractional);
            if (_fractional.Count == 0)
            {
                work.Offer(lp.Values);
                break;
            }

            var (column, value) = _fractional.MinBy(candidate => Rate(rule, candidate.Column, candidate.Value, guide).Penalty);
            var (isUp, mark) = (Rate(rule, column, value, guide).IsUp, domain.Mark);
            if (Holds(Branching.Side(column, value, isUp)))
                continue;
            domain.Undo(mark);
            isAlive = work.Effort.Iterations < last && Holds(Branching.Side(column, value, !isUp));
        }

        domain.Undo(start);
        lp.Session.RestoreBasis(basis);
    }

    private (double Penalty, bool IsUp) Rate(DiveRule rule, int j, double value, double[]? guide)
    {
        var (problem, below) = (work.Problem, value - Math.Floor(value));
        var (cost, down, up) = (problem.Model.Costs[j], problem.DownLocks[j], problem.UpLocks[j]);
        var (falling, rising) = (below * work.PseudoCosts.Of(j, false), (1 - below) * work.PseudoCosts.Of(j, true));
        var isUp = rule switch
        {
            DiveRule.Locks when down != up => down == 0 || (up != 0 && up < down),
            DiveRule.VectorLength => cost >= 0,
            DiveRule.Guided when guide is not null => guide[j] > value,
            DiveRule.PseudoCosts => below > 0.7 || (below > 0.3 && rising < falling),
            _ => below > 0.5,
        };
        var distance = isUp ? 1 - below : below;
        var penalty = rule switch
        {
            DiveRule.Locks => (isUp ? up : down) + distance,
            DiveRule.VectorLength => (Math.Abs(cost) + 1e-6) * distance / (1 + problem.Model.Matrix.RowsOf(j).Length),
            DiveRule.PseudoCosts => isUp ? (rising + 1e-9) / (falling + 1e-9) : (falling + 1e-9) / (rising + 1e-9),
            _ => distance,
        };

        // Rounding a value that is whole but for a trifle settles next to nothing.
        return (distance < 0.01 ? penalty + 1e6 : penalty, isUp);
    }
}
