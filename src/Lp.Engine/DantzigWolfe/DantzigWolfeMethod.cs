using Lp.Engine.Pricing;
using Lp.Engine.Rounds;

namespace Lp.Engine.DantzigWolfe;

/// <summary>
/// Dantzig-Wolfe decomposition. The master mixes the blocks' vertices and rays to meet the linking rows, which gives the point.
/// The blocks answer prices on those rows with new vertices and rays, which gives the Lagrangian bound and its duals.
/// </summary>
internal sealed class DantzigWolfeMethod : IRoundMethod
{
    /// <summary>A shortfall proves infeasibility when it is above this, for prices whose largest is 1: a simplex's tolerance.</summary>
    private const double LeastShortfall = 1e-7;

    /// <summary>The shortfall must also be this share of the master's violation, which rounding in large sums is not.</summary>
    private const double LeastShare = 0.01;

    private readonly RowLinkedModel _model;
    private readonly SolveRun _run;
    private readonly BlockPlacement _placement;
    private readonly BlockPricer _blocks;
    private readonly DualSmoothing _smoothing = new();
    private RestrictedMaster? _master;
    private LagrangianPoint? _centre;
    private Mixture? _incumbent;

    public DantzigWolfeMethod(RowLinkedModel model, SolveRun run)
    {
        (_model, _run) = (model, run);
        _placement = new BlockPlacement(run.Workers, [.. Enumerable.Range(0, model.BlockCount).Select(model.Work)]);
        _blocks = new BlockPricer(model, _placement, run);
    }

    public Task LoadAsync(CancellationToken cancellation) => _blocks.LoadAsync(cancellation);

    public async Task<RoundOutcome> PlayRoundAsync(Bounds bounds, CancellationToken cancellation)
    {
        var prices = _master is null ? new Prices(new double[_model.LinkCount], CostWeight: 1) : _smoothing.Blend(_master.Duals, _centre?.Prices);
        var point = await _blocks.PriceAsync(prices, cancellation).ConfigureAwait(false);
        if (ProvesInfeasibility(point))
            return new RoundOutcome(0, _model.Infeasibility(point));
        if (prices.CostWeight > 0 && bounds.Raise(point.Value))
            _centre = point;
        if (bounds.Closed)
            return new RoundOutcome(0);

        var master = _master ??= new RestrictedMaster(_model, point.Proposals, _placement, _run);
        var added = master.Add(point.Proposals);
        _smoothing.Learn(point, misPriced: master.IsSolved);
        if (master.IsSolved)
        {
            if (!_smoothing.WasExact)
                return new RoundOutcome(0);
            if (master.IsFeasible)
                return new RoundOutcome(0, Exhausted());

            // The violation is too small to prove, and no column lessens it. The final check will judge it.
            master.EndPhaseOne();
        }

        await master.SolveAsync(cancellation).ConfigureAwait(false);
        if (master.Ray is { } ray)
            return new RoundOutcome(added, Unbounded(master.Point, ray));
        if (master.IsFeasible && bounds.Reduce(master.Objective))
            _incumbent = master.Point;
        return new RoundOutcome(added);
    }

    public Solution BestSoFar(SolveStatus status) => new()
    {
        Status = status,
        Values = _incumbent?.Expand(_model) ?? [],
        Duals = _centre is null ? [] : _model.Duals(_centre),
    };

    private bool ProvesInfeasibility(LagrangianPoint point) =>
        point.InfeasibleBlock is not null
        || (point.Prices.CostWeight == 0
            && point.Value > LeastShare * _master!.Objective
            && point.Value > LeastShortfall * point.Prices.Values.Select(Math.Abs).DefaultIfEmpty().Max());

    /// <summary>No column improves the master, so the bounds are as close as the arithmetic lets them come.</summary>
    private Solution Exhausted() => _centre is not null
        ? BestSoFar(SolveStatus.Optimal)
        : BestSoFar(SolveStatus.Failed) with { Message = "No column improves the master, but its duals prove no finite bound." };

    private Solution Unbounded(Mixture point, Mixture ray) =>
        new() { Status = SolveStatus.Unbounded, Values = point.Expand(_model), Ray = ray.Expand(_model) };
}
