using Lp.Engine.Checkpoints;
using Lp.Engine.Pricing;
using Lp.Engine.Rounds;

namespace Lp.Engine.DantzigWolfe;

/// <summary>
/// Dantzig-Wolfe decomposition. The master mixes the blocks' vertices and rays to meet the linking rows, which gives the point.
/// The blocks answer prices on those rows with new vertices and rays, which gives the Lagrangian bound and its duals.
/// </summary>
internal sealed class DantzigWolfeMethod : IPricingMethod
{
    private readonly RowLinkedModel _model;
    private readonly SolveRun _run;
    private readonly BlockPricer _blocks;
    private readonly DualSmoothing _smoothing = new();
    private Prices? _guess;
    private RestrictedMaster? _master;
    private LagrangianPoint? _centre;
    private Mixture? _incumbent;

    public DantzigWolfeMethod(RowLinkedModel model, SolveRun run, PricingState? saved = null)
    {
        (_model, _run) = (model, run);
        _blocks = new BlockPricer(model, run);
        if (saved?.Pool is not { } pool)
            return;

        // Columns that are known to hold a feasible point need no box: phase 1 finds it again, and leads straight to phase 2.
        (_centre, _incumbent) = (saved.Best?.ToPoint(model), saved.Incumbent);
        _master = new RestrictedMaster(model, pool, _incumbent is null && !pool.SeeksFeasibility ? _centre : null, _blocks.Placement, run);
    }

    public Prices? SettledPrices => _incumbent is null ? null : _centre?.Prices;

    public async Task LoadAsync(CancellationToken cancellation)
    {
        DantzigWolfeMethod ForSample(RowLinkedModel sample) => new(sample, _run);
        if (_master is null)
            _guess = await SampleStart.GuessAsync(_model, _run, ForSample, cancellation).ConfigureAwait(false);
        await _blocks.LoadAsync(cancellation).ConfigureAwait(false);
    }

    public async Task<RoundOutcome> PlayRoundAsync(Bounds bounds, CancellationToken cancellation)
    {
        if (_master is { HasSolution: false } && await SolveMasterAsync(_master, bounds, cancellation).ConfigureAwait(false) is { } verdict)
            return new RoundOutcome(0, verdict);

        var point = await _blocks.PriceAsync(NextPrices(), cancellation).ConfigureAwait(false);
        if (point.ProvesInfeasibility(_master?.Objective ?? 0))
            return new RoundOutcome(0, _model.Infeasibility(point));
        if (point.Prices.CostWeight > 0 && bounds.Raise(point.Value))
            _centre = point;
        if (bounds.Closed)
            return new RoundOutcome(0);

        var master = _master ??= new RestrictedMaster(_model, point, startsNear: _guess is not null, _blocks.Placement, _run);
        var added = master.Add(point.Proposals);
        if (!Steer(master, point))
            return new RoundOutcome(0, Exhausted());
        if (master.IsSolved)
            return new RoundOutcome(0);

        return new RoundOutcome(added, await SolveMasterAsync(master, bounds, cancellation).ConfigureAwait(false));
    }

    public Solution BestSoFar(SolveStatus status) => _model.Answer(status, _incumbent, _centre);

    public MethodState? Snapshot() => _master is null ? null : new PricingState(_master.Snapshot(), _incumbent, SavedBound.Of(_centre));

    /// <summary>Solves the master and takes its point. Returns the verdict, if this ends the solve.</summary>
    private async Task<Solution?> SolveMasterAsync(RestrictedMaster master, Bounds bounds, CancellationToken cancellation)
    {
        await master.SolveAsync(cancellation).ConfigureAwait(false);
        if (master.Ray is { } ray)
            return _model.Unboundedness(master.Point, ray);
        if (master.Phase == MasterPhase.Optimality && bounds.Reduce(master.Objective))
            _incumbent = master.Point;
        return null;
    }

    private Prices NextPrices() => _master switch
    {
        null => _guess ?? new Prices(new double[_model.LinkCount], CostWeight: 1),
        { Phase: MasterPhase.Feasibility } => _master.Duals,
        _ => _smoothing.Blend(_master.Duals, _centre?.Prices),
    };

    /// <summary>Adapts the box, the phase or the smoothing to a round, and returns false when nothing is left to try.</summary>
    private bool Steer(RestrictedMaster master, LagrangianPoint point)
    {
        var gainedNoColumn = master.IsSolved;
        if (master.Phase == MasterPhase.Feasibility)
        {
            // A violation that no column lessens and that is too small to prove is left for the final check to judge.
            if (gainedNoColumn)
                master.BeginPhaseTwo();
            return true;
        }

        _smoothing.Learn(point, misPriced: gainedNoColumn);
        var isExhausted = gainedNoColumn && _smoothing.WasExact;
        if (master.Phase == MasterPhase.Optimality)
            return !isExhausted;

        if (isExhausted && point != _centre)
            master.BeginPhaseOne();
        else
            master.MoveBox(point, isBest: point == _centre);
        return true;
    }

    /// <summary>No column improves the master, so the bounds are as close as the arithmetic lets them come.</summary>
    private Solution Exhausted() => _centre is not null
        ? BestSoFar(SolveStatus.Optimal)
        : BestSoFar(SolveStatus.Failed) with { Message = "No column improves the master, but its duals prove no finite bound." };
}
