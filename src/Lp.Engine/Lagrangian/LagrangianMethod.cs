using Lp.Engine.Checkpoints;
using Lp.Engine.Pricing;
using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.Lagrangian;

/// <summary>
/// Lagrangian decomposition (Campêlo, section 11.2). The master maximises a cutting-plane model of the Lagrangian over the
/// multipliers of the linking rows, inside a box. The blocks evaluate the Lagrangian there, which gives the bound and new cuts.
/// The master's duals give the point.
/// </summary>
internal sealed class LagrangianMethod : IPricingMethod
{
    /// <summary>A box that reaches this many price scales, or this many steps, without a feasible point suggest there is none.</summary>
    private const double SuspectReach = 1e3, SuspectSteps = 200;

    /// <summary>Beyond this many price scales the costs are lost in the rounding of the multipliers.</summary>
    private const double GreatestReach = 1e16;

    private readonly RowLinkedModel _model;
    private readonly SolveRun _run;
    private readonly LagrangianStart _start;
    private readonly double _gap;
    private readonly BlockPricer _blocks;
    private AscentStart? _ascent;
    private Prices _next;
    private bool _startsNear;
    private (MultiplierMaster Master, TrustBox Box)? _search;
    private int _steps;
    private LagrangianPoint? _best;
    private Mixture? _incumbent;
    private Mixture? _ray;
    private bool _isResuming;

    public LagrangianMethod(RowLinkedModel model, SolveRun run, PricingState? saved = null)
        : this(model, run, run.LagrangianStart, run.Gap)
    {
        if (saved is null)
            return;

        (_best, _incumbent, _isResuming, _startsNear) = (saved.Best?.ToPoint(model), saved.Incumbent, true, saved.Best is not null);
        if (saved.Pool is { } pool)
        {
            var (centre, value) = (_best?.Prices.Values ?? _next.Values, _best?.Value ?? double.NegativeInfinity);
            var box = new TrustBox(centre, value, model.PriceScales, _startsNear, _gap);
            _search = (new MultiplierMaster(model, pool, _blocks.Placement, run), box);
            _next = _next with { CostWeight = pool.SeeksFeasibility ? 0 : 1 };
        }
    }

    public LagrangianMethod(RowLinkedModel model, SolveRun run, LagrangianStart start, double gap)
    {
        (_model, _run, _start, _gap) = (model, run, start, gap);
        _blocks = new BlockPricer(model, run);
        _next = new Prices(new double[model.LinkCount], CostWeight: 1);
    }

    public Prices? SettledPrices => _incumbent is not null || _search?.Box.Reach < SuspectReach ? _best?.Prices : null;

    /// <summary>The blocks' answers in the last round.</summary>
    public LagrangianPoint? Latest { get; private set; }

    private bool TestsFeasibility => _next.CostWeight == 0;

    public async Task LoadAsync(CancellationToken cancellation)
    {
        LagrangianMethod ForSample(RowLinkedModel sample) => new(sample, _run, LagrangianStart.None, SampleNoise.Of(sample.BlockCount));
        if (!_isResuming && await SampleStart.GuessAsync(_model, _run, ForSample, cancellation).ConfigureAwait(false) is { } guess)
            (_next, _startsNear) = (guess, true);
        _ascent = _isResuming || _start == LagrangianStart.None ? null : new AscentStart(_model, _start);
        await _blocks.LoadAsync(cancellation).ConfigureAwait(false);
    }

    public async Task<RoundOutcome> PlayRoundAsync(Bounds bounds, CancellationToken cancellation)
    {
        if (_isResuming && await ResumeAsync(bounds, cancellation).ConfigureAwait(false) is { } verdict)
            return new RoundOutcome(0, verdict);

        var point = Latest = await _blocks.PriceAsync(_next, cancellation).ConfigureAwait(false);
        if (point.ProvesInfeasibility(_search?.Master.Objective ?? 0))
            return new RoundOutcome(0, _model.Infeasibility(point));
        if (!TestsFeasibility && bounds.Raise(point.Value))
            _best = point;
        if (bounds.Closed)
            return new RoundOutcome(0);

        if (_search is not var (master, box))
            return await StartAsync(point, bounds, cancellation).ConfigureAwait(false);
        if (TestsFeasibility)
            return await ContinueTestAsync(master, box, point, bounds, cancellation).ConfigureAwait(false);

        var added = master.Add(point.Proposals);
        if (added == 0 && (Array.TrueForAll(master.Shortfalls, shortfall => shortfall == 0) || box.Reach > GreatestReach))
            return new RoundOutcome(0, Exhausted());

        master.Retire(afterSeriousStep: box.Step(point, master.Objective, master.Shortfalls, isExact: added == 0));
        var doubtsFeasibility = _incumbent is null && (box.Reach > SuspectReach || ++_steps > SuspectSteps);
        var next = doubtsFeasibility ? BeginTestAsync(master, box, bounds, cancellation) : StepAsync(master, box, bounds, cancellation);
        return new RoundOutcome(added, await next.ConfigureAwait(false));
    }

    public Solution BestSoFar(SolveStatus status) => _model.Answer(status, _incumbent, _best);

    public MethodState? Snapshot() =>
        _search is null && _best is null ? null : new PricingState(_search?.Master.Snapshot(), _incumbent, SavedBound.Of(_best));

    /// <summary>Chooses the first multipliers after a checkpoint. An ascent is not taken up again: the master opens at its best.</summary>
    private async Task<Solution?> ResumeAsync(Bounds bounds, CancellationToken cancellation)
    {
        _isResuming = false;
        if (_search is not var (master, box))
            return (await StartAsync(_best!, bounds, cancellation).ConfigureAwait(false)).Verdict;

        var next = TestsFeasibility ? BeginTestAsync(master, box, bounds, cancellation) : StepAsync(master, box, bounds, cancellation);
        return await next.ConfigureAwait(false);
    }

    /// <summary>Takes a step of the ascent if one is left, and otherwise opens the master around the best multipliers.</summary>
    private async Task<RoundOutcome> StartAsync(LagrangianPoint point, Bounds bounds, CancellationToken cancellation)
    {
        if (_ascent?.Next(point, isBest: point == _best) is { } prices)
        {
            _next = prices;
            return new RoundOutcome(0);
        }

        if (_ascent is not null && _best is null)
            _run.Observer?.Noted("The first multipliers give no finite bound and so no subgradient: starting with cutting planes.");

        var centre = _best ?? point;
        var master = new MultiplierMaster(_model, centre.Proposals, _blocks.Placement, _run);
        var isNear = _startsNear || (_ascent is not null && _best is not null);
        var box = new TrustBox(centre.Prices.Values, centre.Value, _model.PriceScales, isNear, _gap);
        var added = (_ascent?.Recent ?? []).Prepend(centre).Sum(known => master.Add(known.Proposals));
        (_search, _ascent) = ((master, box), null);
        return new RoundOutcome(added, await StepAsync(master, box, bounds, cancellation).ConfigureAwait(false));
    }

    /// <summary>Chooses the next multipliers in the box. Returns the verdict, if this ends the solve.</summary>
    private async Task<Solution?> StepAsync(MultiplierMaster master, TrustBox box, Bounds bounds, CancellationToken cancellation)
    {
        if (!await master.SolveAsync(box.Centre, box.Radii, cancellation).ConfigureAwait(false))
        {
            (var allowed, _ray) = await master.SearchAsync(cancellation).ConfigureAwait(false);
            if (allowed is null)
                return _incumbent is null ? await BeginTestAsync(master, box, bounds, cancellation).ConfigureAwait(false) : Unbounded();

            box.Include(allowed);
            if (!await master.SolveAsync(box.Centre, box.Radii, cancellation).ConfigureAwait(false))
                throw NoOptimum();
        }

        _next = master.Prices;
        if (master.IsPointFeasible)
            TakePoint(master, bounds);
        return null;
    }

    /// <summary>
    /// Drops the costs. The Lagrangian is then positive somewhere only if no point is feasible, and it is homogeneous, so any box
    /// around zero holds the proof if there is one.
    /// </summary>
    private Task<Solution?> BeginTestAsync(MultiplierMaster master, TrustBox box, Bounds bounds, CancellationToken cancellation)
    {
        master.WeighCosts(0);
        return TestAsync(master, box, bounds, isExact: false, cancellation);
    }

    private async Task<RoundOutcome> ContinueTestAsync(
        MultiplierMaster master, TrustBox box, LagrangianPoint point, Bounds bounds, CancellationToken cancellation)
    {
        var added = master.Add(point.Proposals);
        master.Retire(afterSeriousStep: false);
        return new RoundOutcome(added, await TestAsync(master, box, bounds, isExact: added == 0, cancellation).ConfigureAwait(false));
    }

    /// <summary>Chooses the next multipliers without costs, or ends the test with a feasible point.</summary>
    private async Task<Solution?> TestAsync(
        MultiplierMaster master, TrustBox box, Bounds bounds, bool isExact, CancellationToken cancellation)
    {
        if (!await master.SolveAsync(new double[_model.LinkCount], _model.ViolationWeights(), cancellation).ConfigureAwait(false))
            throw NoOptimum();

        // A violation that no cut lessens and that is too small to prove is left for the final check to judge.
        _next = master.Prices;
        if (!master.IsPointFeasible && !isExact)
            return null;

        TakePoint(master, bounds);
        if (_ray is not null)
            return Unbounded();

        master.ForgiveShortfalls();
        master.WeighCosts(1);
        return await StepAsync(master, box, bounds, cancellation).ConfigureAwait(false);
    }

    private void TakePoint(MultiplierMaster master, Bounds bounds)
    {
        if (bounds.Reduce(master.PointCost))
            _incumbent = master.Point;
    }

    /// <summary>The model is exact at its maximum, so the bounds are as close as the arithmetic lets them come.</summary>
    private Solution Exhausted() => _best is not null
        ? BestSoFar(SolveStatus.Optimal)
        : BestSoFar(SolveStatus.Failed) with { Message = "The master's multipliers violate no cut, but prove no finite bound." };

    private Solution Unbounded() => _model.Unboundedness(_incumbent!, _ray!);

    private WorkerException NoOptimum() => new($"Algorithm {_run.MasterAlgorithm.Name} found no optimum for a master that has one.");
}
