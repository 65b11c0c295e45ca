namespace Lp.Engine.Benders;

/// <summary>
/// Chooses the next point as the nearest to the best one whose cost, by the cuts, is lower by a wanted gain (Lemaréchal, Nemirovskii
/// and Nesterov, 1995). Short steps also keep the blocks' bases useful. The gain grows after a step that achieved much of it, and
/// halves after one that lost more than it. No bound or proof rests on these steps.
/// </summary>
internal sealed class LevelSteps(Model first, int groups)
{
    /// <summary>The first wanted gain as a share of the objective, unless the start has given a better one.</summary>
    private const double FirstShare = 0.02;

    /// <summary>The gain does not shrink below this share of the gap, so that the lower bound keeps rising.</summary>
    private const double LeastShare = 0.1;

    /// <summary>The most of the gap that is wanted, unless the cuts foretold the last step exactly.</summary>
    private const double UsualShare = 0.5;

    /// <summary>A step that achieves this share of the wanted gain was foretold exactly.</summary>
    private const double Exact = 0.95;

    /// <summary>The share of the way to the master's optimum that is gone when there is no projection: an in-out step.</summary>
    private const double InOutShare = 0.3;

    private readonly LevelSet _set = new(first, groups);
    private double _objective;
    private bool _wasExact;
    private bool _hasLost;
    private int _failures;
    private int _pause;

    /// <summary>The best feasible point, or null before there is one.</summary>
    public double[]? Centre { get; private set; }

    /// <summary>The wanted gain, or zero before the first step.</summary>
    public double Gain { get; set; }

    /// <summary>Learns from a feasible point's objective.</summary>
    public void Update(Trial trial, double objective)
    {
        var achieved = trial.Kind is TrialKind.Level or TrialKind.Optimum && Gain > 0 ? (_objective - objective) / Gain : 0;
        (_wasExact, _hasLost) = (achieved > Exact, achieved < -1);
        Gain *= _wasExact ? 4 : achieved > 0.5 ? 2 : 1;
        if (Centre is null || objective < _objective)
            (Centre, _objective) = (trial.Point, objective);
    }

    /// <summary>The next trial, or null if there is no better one than the master's own.</summary>
    /// <param name="master">The master, in which the cuts that the step rests on are kept young.</param>
    /// <param name="optimum">The master's optimal point, or null if it is unbounded.</param>
    /// <param name="bound">The best lower bound.</param>
    /// <param name="cancellation">Stops the projection.</param>
    public Trial? Next(CutMaster master, double[]? optimum, double bound, CancellationToken cancellation)
    {
        var gap = _objective - bound;
        if (Centre is null || !(gap > 0))
            return null;

        var size = Math.Max(1, Math.Abs(_objective));
        if (Gain == 0)
            Gain = FirstShare * size;
        if (_hasLost)
            Gain = Math.Max(Gain / 2, Math.Min(Gain, double.IsFinite(gap) ? LeastShare * gap : 0));
        (Gain, _hasLost) = (Math.Min(Gain, (_wasExact ? 1 : UsualShare) * (double.IsFinite(gap) ? gap : size)), false);

        // Once the cuts are complete, the master's own optimum ends the solve at once, and on a vertex.
        if (optimum is not null && Gain >= gap)
            return null;
        if (_pause-- <= 0)
        {
            if (_set.Project(Centre, master.Cuts, _objective, Gain, cancellation) is { } projection)
            {
                master.Renew(projection.Active.SelectMany(side => side.Cuts));
                _failures = 0;
                return new Trial(TrialKind.Level, master.Clamped(projection.Point));
            }

            // A first stage that is too large to project on is tried ever more seldom.
            _pause = (1 << Math.Min(_failures++, 20)) - 1;
        }

        return optimum is null
            ? null
            : new Trial(TrialKind.Guess, master.Clamped(Centre.Zip(optimum, (a, b) => a + (InOutShare * (b - a)))));
    }
}
