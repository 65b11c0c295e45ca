namespace Lp.Plugins.CuttingPlanes;

/// <summary>A column to branch on with a bound for each side, or else a bound change that a refuted side has forced.</summary>
internal readonly record struct Choice(int Column, double Value, double DownBound, double UpBound, BoundChange? Forced = null);

/// <summary>
/// Reliability branching (Achterberg, Koch and Martin, 2005). Columns are ranked by the product of the rises that their pseudo-costs
/// expect. One that has been tried too seldom for that to be trusted has both its branches solved for some pivots first.
/// </summary>
internal sealed class Branching(Workspace work)
{
    private const int ReliableTrials = 4;

    /// <summary>The trials end after this many in a row that found no better column.</summary>
    private const int Lookahead = 8;

    /// <summary>Trials may take this many pivots, and beyond that this share of the nodes' own.</summary>
    private const long FreePivots = 50_000;
    private const double ShareOfPivots = 0.3;

    private readonly List<(double Score, int Column, double Value)> _ranked = [];
    private long _pivots;

    /// <summary>Chooses among the fractional columns of a solved node, whose basis it leaves in the relaxation.</summary>
    public Choice Choose(List<(int Column, double Value)> fractional, double bound, Basis basis, long nodes, long nodePivots)
    {
        var costs = work.PseudoCosts;
        _ranked.Clear();
        foreach (var (j, value) in fractional)
        {
            var below = value - Math.Floor(value);
            _ranked.Add((Score(j, below * costs.Of(j, false), (1 - below) * costs.Of(j, true)), j, value));
        }

        _ranked.Sort((a, b) => b.Score.CompareTo(a.Score));
        var mayTry = _pivots < (work.Settings.IsNested ? FreePivots / 20 : FreePivots) + (ShareOfPivots * nodePivots);
        var limit = Math.Clamp(2 * nodePivots / (nodes + 1), 40, 300);
        var (best, bestScore, idle) = (default(Choice), -1.0, 0);
        foreach (var (guess, j, value) in _ranked)
        {
            var (choice, score) = (new Choice(j, value, bound, bound), guess);
            if (mayTry && costs.Trials(j) < ReliableTrials && !work.IsSpent)
            {
                var (down, up) = (Try(j, value, false, bound, basis, limit), Try(j, value, true, bound, basis, limit));
                if (Math.Max(down, up) is var worse && (worse > work.Lp.Cutoff || double.IsInfinity(worse)))
                    return choice with { Forced = Side(j, value, isUp: down >= up) };
                (choice, score) = (new Choice(j, value, down, up), Score(j, down - bound, up - bound));
            }

            if (score > bestScore)
                (best, bestScore, idle) = (choice, score, 0);
            else if (++idle >= Lookahead)
                break;
        }

        return best;
    }

    /// <summary>The bound change of one side of a branching.</summary>
    public static BoundChange Side(int column, double value, bool isUp) =>
        new(column, !isUp, isUp ? Math.Ceiling(value) : Math.Floor(value));

    /// <summary>Where the objective says little, as when it is degenerate, columns whose branches often end at once come first.</summary>
    private double Score(int column, double down, double up)
    {
        var mean = work.PseudoCosts.Mean;
        return (Math.Max(down / mean, 1e-4) * Math.Max(up / mean, 1e-4)) + (1e-4 * work.PseudoCosts.PruningRate(column));
    }

    /// <summary>A bound on one branch.</summary>
    private double Try(int column, double value, bool isUp, double bound, Basis basis, long limit)
    {
        var (mark, side, before) = (work.Domain.Mark, Side(column, value, isUp), work.Effort.Iterations);
        var reached = double.PositiveInfinity;
        if (work.Domain.Impose(side))
        {
            work.Lp.Solve(limit);
            reached = Math.Max(bound, work.Lp.Bound);
            work.Lp.Session.RestoreBasis(basis);
        }

        work.Domain.Undo(mark);

        // Restoring the basis costs about as much as ten pivots.
        _pivots += work.Effort.Iterations - before + 10;
        work.PseudoCosts.Record(column, isUp, Math.Abs(side.Value - value), reached - bound, !(reached < work.Lp.Cutoff));
        return reached;
    }
}
