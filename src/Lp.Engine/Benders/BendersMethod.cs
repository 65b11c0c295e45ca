using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.Benders;

/// <summary>
/// Benders decomposition, or the L-shaped method. A round solves the blocks at a first-stage point, which gives an upper bound and cuts,
/// and then the master, which gives a lower bound and the next point. An unbounded master sends its ray in place of a point: the blocks
/// either cut it off or confirm it. Once the model is known to have a ray, the rounds look only for a feasible point.
/// </summary>
internal sealed class BendersMethod : IRoundMethod
{
    /// <summary>A master that stays where it is for this many rounds, though its point or ray is cut off, has run out of precision.</summary>
    private const int MostRepeats = 5;

    /// <summary>The first margin of a feasibility cut that was too shallow to move the master. Each repeat makes it ten times larger.</summary>
    private const double FirstMargin = 1e-10;

    /// <summary>Cuts that would together raise the master by less than this share of the gap are left out.</summary>
    private const double NegligibleShare = 0.01;

    private readonly BendersTask _task;
    private readonly SolveRun _run;
    private readonly Parcelling _parcelling;
    private readonly BlockEvaluator _blocks;
    private readonly CutMaster _master;
    private Trial? _next;
    private Trial? _last;
    private int _repeats;
    private StageVector? _values;
    private StageVector? _duals;
    private StageVector? _ray;

    public BendersMethod(BendersTask task, SolveRun run)
    {
        var (model, groups) = (task.Model, CutGroups.Choose(task.Model, run.CutGroups));
        (_task, _run, Region) = (task, run, new TrustRegion(model.First));
        _parcelling = new Parcelling(model, groups, run.Workers.Sum(worker => worker.Threads));
        _blocks = new BlockEvaluator(model.First, _parcelling, run, task.Describe);
        _master = new CutMaster(model.First, groups, _blocks.Placement, run);
    }

    public TrustRegion Region { get; }

    public async Task LoadAsync(CancellationToken cancellation)
    {
        if (await FirstPoint.FindAsync(_task, _run, cancellation).ConfigureAwait(false) is var (point, radius))
            (_next, Region.Radius) = (new Trial(TrialKind.Start, point), radius);
        await _blocks.LoadAsync(cancellation).ConfigureAwait(false);
    }

    public async Task<RoundOutcome> PlayRoundAsync(Bounds bounds, CancellationToken cancellation)
    {
        if (_next is null && await PlanAsync(bounds, mayBox: false, cancellation).ConfigureAwait(false) is { } refusal)
            return new RoundOutcome(0, refusal);

        var t0 = _run.Elapsed; var i0 = _run.Iterations;
        var trial = _next!;
        (_repeats, _last) = (trial.Repeats(_last) ? _repeats + 1 : 0, trial);
        var blocks = await _blocks.EvaluateAsync(trial.Point, trial.IsDirection, cancellation).ConfigureAwait(false);
        var t1 = _run.Elapsed; var i1 = _run.Iterations;
        var improved = Learn(trial, blocks, bounds);
        if (_ray is not null && _values is not null)
            return new RoundOutcome(0, Answer(SolveStatus.Unbounded));

        Cut[] cuts = [.. blocks.FeasibilityCuts(), .. _ray is null ? blocks.OptimalityCuts().Where(cut => Cuts(cut, trial, bounds)) : []];
        var isStuck = !improved && !trial.IsDirection && blocks.IsFeasible && (cuts.Length == 0 || _repeats > 0);
        if (isStuck && trial.Kind == TrialKind.Whole && _duals is not null)
            return new RoundOutcome(0, Answer(SolveStatus.Optimal));
        if (_repeats > MostRepeats)
            throw new WorkerException("The cuts no longer move the master: the model needs more precision than the algorithm has.");

        _master.Add(cuts, _repeats == 0 ? 0 : FirstMargin * Math.Pow(10, _repeats - 1));
        var verdict = await PlanAsync(bounds, mayBox: !isStuck, cancellation).ConfigureAwait(false);
        if (Knob.Of("LOG", 0) > 0) Console.Error.WriteLine($"# {_task.Model.BlockCount} {trial.Kind} f={blocks.Objective:G9} ub={bounds.Upper:G9} lb={bounds.Lower:G9} r={Region.Radius:G3} cuts={cuts.Length}/{_master.CutCount} B {(t1 - t0).TotalMilliseconds:F0} {i1 - i0} M {(_run.Elapsed - t1).TotalMilliseconds:F0} {_run.Iterations - i1}");
        return new RoundOutcome(cuts.Length, verdict);
    }

    public Solution BestSoFar(SolveStatus status) => Answer(status);

    /// <summary>Keeps the blocks' ray or point if it is of use, and says whether the point is the best so far.</summary>
    private bool Learn(Trial trial, Evaluation blocks, Bounds bounds)
    {
        if (_ray is null && (_ray = blocks.Ray(trial.IsDirection)) is not null)
            _master.DropCosts();
        if (trial.IsDirection || !blocks.IsFeasible)
            return false;

        if (_ray is null)
            Region.Update(trial.Point, blocks.Objective, trial.Master?.Objective);
        if (_ray is null && !bounds.Reduce(blocks.Objective))
            return false;
        _values = blocks.Values;
        return true;
    }

    /// <summary>Whether an optimality cut tells the master something new about a trial.</summary>
    private bool Cuts(Cut cut, Trial trial, Bounds bounds) => trial.Master is null
        || cut.At(trial.Point) - _master.Estimate(trial.Master, cut.Group!.Value) > NegligibleShare * Allowed(bounds) / _parcelling.Groups.Length;

    /// <summary>The gap in the objective's units. Less than a billionth of the objective is lost in the simplex's tolerances.</summary>
    private double Allowed(Bounds bounds) => Math.Max(_task.Gap, 1e-9) * Math.Max(1, Math.Abs(bounds.Objective ?? 0));

    /// <summary>Solves the master for the bound and the next trial. Returns the answer if it is infeasible.</summary>
    private async Task<Solution?> PlanAsync(Bounds bounds, bool mayBox, CancellationToken cancellation)
    {
        var isBound = _ray is null && _master.IsComplete;
        var solves = new List<Task<Solution>> { _master.SolveAsync(cancellation) };
        if (Knob.Of("INOUT", 0) > 0) mayBox = false;
        if (mayBox && isBound && Region.IsSet)
            solves.Add(_master.SolveWithinAsync(Region.Lower, Region.Upper, cancellation));
        var optima = await Task.WhenAll(solves).ConfigureAwait(false);
        var whole = optima[0];
        if (whole.Status == SolveStatus.Infeasible)
            return Answer(SolveStatus.Infeasible, _master.Multipliers(whole));
        if (whole.Status == SolveStatus.Unbounded)
        {
            _next = new Trial(TrialKind.Direction, _master.DirectionOf(whole));
            return null;
        }

        _next = new Trial(TrialKind.Whole, _master.PointOf(whole), whole);
        if (!isBound)
            return null;

        var rose = bounds.Raise(whole.Objective!.Value);
        if (rose)
            _duals = _master.Multipliers(whole);
        Region.Measure(_next.Point);
        if (mayBox && Region.IsSet && !bounds.Closed)
            _next = await StepAsync(optima.ElementAtOrDefault(1), _next, bounds, cancellation).ConfigureAwait(false);

        // Cuts retire only when the bound has risen, so the method cannot cycle.
        _master.Age(whole, _next.Master!);
        if (Knob.Of("INOUT", 0) is > 0 and var a && Region.Centre is { } c) _next = new Trial(TrialKind.Start, [.. _next.Point.Select((v, j) => (a * v) + ((1 - a) * c[j]))]);
        if (rose)
            _master.Retire();
        return null;
    }

    /// <summary>The master's optimum in the trust region, which is widened while it promises too little to matter for the gap.</summary>
    private async Task<Trial> StepAsync(Solution? boxed, Trial whole, Bounds bounds, CancellationToken cancellation)
    {
        var least = Knob.Of("LEAST", 0.5) * Math.Min(bounds.Upper - bounds.Lower, Allowed(bounds));
        least = Math.Max(least, Knob.Of("LEVEL", 0) * (bounds.Upper - bounds.Lower));
        for (; Region.Radius < Region.Distance(whole.Point); (boxed, Region.Radius) = (null, 4 * Region.Radius))
        {
            boxed ??= await _master.SolveWithinAsync(Region.Lower, Region.Upper, cancellation).ConfigureAwait(false);
            if (boxed.Status == SolveStatus.Optimal && bounds.Upper - boxed.Objective >= least)
                return new Trial(TrialKind.Boxed, _master.PointOf(boxed), boxed);
        }

        return whole;
    }

    private Solution Answer(SolveStatus status, StageVector? farkas = null)
    {
        try
        {
            return _task.Finish(new StagedAnswer(status, _parcelling.Parcels)
            {
                Values = status == SolveStatus.Infeasible ? null : _values,
                Multipliers = farkas ?? _duals,
                Ray = status == SolveStatus.Unbounded ? _ray : null,
            });
        }
        catch (WorkerException error)
        {
            return new Solution { Status = SolveStatus.Failed, Message = error.Message };
        }
    }
}
