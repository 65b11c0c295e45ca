namespace Lp.Plugins.CuttingPlanes;

/// <summary>How rounds of tangents ended.</summary>
internal enum Ending
{
    /// <summary>The relaxation is solved, and more tangents are not wanted, or would not move its point.</summary>
    Settled,

    /// <summary>The bound has reached the best point's objective.</summary>
    Closed,
    Infeasible,

    /// <summary>The model itself has an improving ray.</summary>
    Unbounded,

    /// <summary>The relaxation stays unbounded, though no ray of the model is known.</summary>
    Diverged,
    Stopped,
    Failed,
}

/// <summary>Kelley's method: solve the relaxation, and cut its point or its ray off with tangents, until the point is feasible.</summary>
internal sealed class KelleyLoop(LiftedModel model, OuterRelaxation lp, BestPoint best, Effort effort)
{
    /// <summary>
    /// A ray whose slope is below this share of the least cost is about to pass for level with the simplex, though it is not.
    /// </summary>
    private const double LeastSlope = 1e-5;

    /// <summary>
    /// At a point that is not whole, rounds after the first few must raise the bound by this share. Tangents that have converged are
    /// nearly parallel, and Gomory's cuts from them are shallow.
    /// </summary>
    private const double LeastGain = 1e-2;
    private const int SureRounds = 3;

    /// <summary>
    /// Rounding is all that moves the point after this many rounds in a row that better neither the bound nor the excess.
    /// </summary>
    private readonly int _patience = 50 + (10 * model.Problem.ColumnCount);
    private readonly double _leastCost = model.Plain.Costs.Where(cost => cost != 0).Select(Math.Abs).Append(1).Min();
    private bool _hasSoughtRay;

    /// <summary>The last optimal point of the relaxation.</summary>
    public double[] Point { get; private set; } = [];

    /// <summary>What the relaxations of the last run have proven.</summary>
    public double Bound { get; private set; }

    /// <summary>The model's improving ray, once one is found.</summary>
    public double[]? Ray { get; private set; }

    /// <summary>For a continuous model, the multipliers behind the bound or the infeasibility.</summary>
    public TangentProof? Proof { get; private set; }

    /// <param name="fractionalRounds">The rounds after which a point that is not whole is left as it is.</param>
    public Ending Run(int fractionalRounds)
    {
        var (leastExcess, idle) = (double.PositiveInfinity, 0);
        Bound = double.NegativeInfinity;
        for (var round = 0; !effort.IsInterrupted; round++)
        {
            var status = lp.Solve();
            if (status != SolveStatus.Optimal)
            {
                var end = status != SolveStatus.Unbounded ? EndingOf(status) : ++idle > 10 * _patience ? Ending.Diverged : CutRay();
                if (end is { } ending)
                    return ending;
                continue;
            }

            var (objective, hasMoved) = (lp.Session.Objective, round == 0 || lp.Session.Iterations > 0 || double.IsInfinity(Bound));
            TakePoint();
            var isWhole = Array.TrueForAll(model.Problem.Integers, j => Tolerances.IsWhole(Point[j]));
            var excesses = model.Envelopes.ConvertAll(envelope => envelope.Excess(Point));
            var excess = excesses.Append(0).Max();
            idle = objective > Bound + (Tolerances.LeastGap * Math.Abs(objective)) || excess < 0.9 * leastExcess ? 0 : idle + 1;
            var isGaining = round < SureRounds || objective > Bound + (LeastGain * Math.Abs(objective));
            (Bound, leastExcess) = (Math.Max(Bound, objective), Math.Min(leastExcess, excess));
            if (isWhole)
                best.OfferIfInside(Point);
            if (best.Closes(Bound))
                return Ending.Closed;

            List<TangentCut> cuts = hasMoved && idle <= _patience && (isWhole || (isGaining && round < fractionalRounds))
                ? [.. model.Envelopes.Where((_, k) => excesses[k] > Envelope.LeastExcess).SelectMany(envelope => envelope.CutOff(Point))]
                : [];
            if (cuts.Count == 0)
            {
                if (isWhole)
                    best.Offer(Point);
                return best.Closes(Bound) ? Ending.Closed : Ending.Settled;
            }

            lp.Add(cuts, objective);
        }

        return Ending.Stopped;
    }

    private void TakePoint()
    {
        Point = lp.Session.Values.ToArray();
        for (var j = 0; j < Point.Length; j++)
            Point[j] = Math.Min(Math.Max(Point[j], lp.Lower[j]), lp.Upper[j]);
        if (!model.User.HasIntegers)
            Proof = new TangentProof(model, lp, lp.Session.Duals.ToArray());
    }

    private Ending EndingOf(SolveStatus status)
    {
        if (status == SolveStatus.Failed && Point.Length > 0)
            best.Offer(Point);
        if (status == SolveStatus.Infeasible && !model.User.HasIntegers)
            Proof = new TangentProof(model, lp, lp.Session.Farkas.ToArray());
        return status switch { SolveStatus.Infeasible => Ending.Infeasible, SolveStatus.Failed => Ending.Failed, _ => Ending.Stopped };
    }

    /// <summary>Null if the relaxation's ray has been cut off.</summary>
    private Ending? CutRay()
    {
        if (!_hasSoughtRay && (Ray = Recession.ImprovingRay(model, effort)) is not null)
            return Ending.Unbounded;
        _hasSoughtRay = true;
        var ray = lp.Session.Ray.ToArray();
        var slope = model.Problem.Model.Costs.Zip(ray, (cost, rate) => cost * rate).Sum();
        var isLevel = -slope < LeastSlope * _leastCost * ray[..model.User.ColumnCount].Max(Math.Abs);
        List<TangentCut> cuts = isLevel ? [] : [.. model.Envelopes.SelectMany(envelope => envelope.CutOffRay(ray))];
        if (cuts.Count == 0)
            return effort.IsSpent ? Ending.Stopped : Ending.Diverged;
        lp.Add(cuts, double.IsFinite(lp.Session.Objective) ? lp.Session.Objective : 0);
        return null;
    }
}
