namespace Lp.Plugins.Classic;

/// <summary>A variable whose move would lower the objective at hand.</summary>
/// <param name="Variable">Its number.</param>
/// <param name="Direction">1 if it would rise, and -1 if it would fall.</param>
/// <param name="Rate">How fast the objective would fall, which is also how fast a dual step uses up the slack.</param>
/// <param name="Slack">The slack of its dual constraint, or zero if the dual point has no say.</param>
internal readonly record struct PairCandidate(int Variable, int Direction, double Rate, double Slack = 0)
{
    /// <summary>The dual step that leaves it no slack.</summary>
    public double DualStep => Slack > 0 ? Slack / Rate : 0;
}

/// <summary>
/// The dual ratio test. It chooses the candidate whose slack runs out first, and of those that tie within a tolerance the one with the
/// largest rate. While any candidate has no slack the dual step is zero, so the same rule prices the restricted problem.
/// </summary>
internal sealed class PairCandidates
{
    /// <summary>The share of the tolerance left to a slack that has used it up, so that others at zero still tie with it.</summary>
    private const double LeastLeeway = 0.01;

    private readonly List<PairCandidate> _all = [];
    private readonly HashSet<int> _postponed = [], _barred = [];

    public void Clear() => _all.Clear();

    public void Add(PairCandidate candidate)
    {
        if (_barred.Count == 0 || !_barred.Contains(candidate.Variable))
            _all.Add(candidate);
    }

    public PairCandidate? Best(double tolerance = 0)
    {
        var reach = double.PositiveInfinity;
        foreach (var candidate in _all)
            reach = Math.Min(reach, Math.Max(candidate.Slack + tolerance, LeastLeeway * tolerance) / candidate.Rate);

        var (best, bestMerit) = (default(PairCandidate?), double.NegativeInfinity);
        foreach (var candidate in _all)
        {
            var merit = _postponed.Count > 0 && _postponed.Contains(candidate.Variable) ? -1 / candidate.Rate : candidate.Rate;
            if (merit > bestMerit && candidate.DualStep <= reach)
                (best, bestMerit) = (candidate, merit);
        }

        return best;
    }

    /// <summary>Puts a variable behind all that tie with it. Returns false if it was there already.</summary>
    public bool Postpone(int variable) => _postponed.Add(variable);

    /// <summary>Leaves out a variable whose rate has proved to be rounding error.</summary>
    public void Bar(int variable) => _barred.Add(variable);

    /// <summary>Forgets what was postponed and barred, since the basis has changed.</summary>
    public void Pardon()
    {
        _postponed.Clear();
        _barred.Clear();
    }
}
