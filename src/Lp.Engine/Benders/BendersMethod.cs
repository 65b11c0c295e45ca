using Lp.Engine.Checkpoints;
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
    /// <summary>
    /// A master that stays where it is for this many rounds, though its point or ray is cut off, has run out of precision.
    /// </summary>
    private const int MostRepeats = 5;

    /// <summary>The first margin of a feasibility cut that was too shallow to move the master. It grows tenfold a repeat.</summary>
    private const double FirstMargin = 1e-10;

    /// <summary>Cuts that would together raise the master by less than this share of the gap are left out.</summary>
    private const double NegligibleShare = 0.01;

    /// <summary>A smaller relative gap than this is lost in the simplex's tolerances.</summary>
    private const double LeastGap = 1e-9;

    /// <summary>Level steps need no bound and usually give one, with better cuts than a ray's. So rays wait this many rounds.</summary>
    private const int StepsBeforeRays = 20;

    private readonly BendersTask _task;
    private readonly SolveRun _run;
    private readonly Parcelling _parcelling;
    private readonly BlockEvaluator _blocks;
    private readonly CutMaster _master;
    private readonly bool _isResumed;
    private Trial? _next;
    private Trial? _last;
    private int _repeats;
    private int _unboundedRounds;
    private StageVector? _values;
    private StageVector? _duals;
    private StageVector? _ray;

    public BendersMethod(BendersTask task, SolveRun run, BendersState? saved = null)
    {
        var (model, groups) = (task.Model, saved?.ParcelSizes.Length ?? CutGroups.Choose(task.Model, run.CutGroups));
        (_task, _run, Steps) = (task, run, new LevelSteps(model.First, groups));
        _parcelling = saved is null ? new Parcelling(model, groups, run.Crew.Threads) : new Parcelling(model, saved.ParcelSizes);
        _blocks = new BlockEvaluator(model.First, _parcelling, run, task.Describe);
        _master = new CutMaster(model.First, groups, _blocks.Placement, run);
        if (saved is null)
            return;

        (_values, _duals, _ray, _isResumed) = (saved.Values, saved.Duals, saved.Ray, true);
        _master.Add(saved.Cuts, margin: 0);
        if (_ray is not null)
            _master.DropCosts();
    }

    public LevelSteps Steps { get; }

    /// <summary>The master, the loaded blocks and their parcels, for a method that goes on from the relaxation.</summary>
    public (CutMaster Master, BlockEvaluator Blocks, PlacedParcel[] Parcels) Parts => (_master, _blocks, _parcelling.Parcels);

    public async Task LoadAsync(CancellationToken cancellation)
    {
        if (!_isResumed && await FirstPoint.FindAsync(_task, _run, cancellation).ConfigureAwait(false) is var (point, gain))
            (_next, Steps.Gain) = (new Trial(TrialKind.Guess, point), gain);
        await _blocks.LoadAsync(cancellation).ConfigureAwait(false);
    }

    public async Task<RoundOutcome> PlayRoundAsync(Bounds bounds, CancellationToken cancellation)
    {
        if (_next is null && await PlanFirstAsync(bounds, cancellation).ConfigureAwait(false) is { } refusal)
            return new RoundOutcome(0, refusal);

        // Cuts that were carried over may prove the carried point optimal, and then no block need be solved.
        if (bounds.Closed)
            return new RoundOutcome(0);

        var trial = _next!;
        (_repeats, _last) = (trial.Repeats(_last) ? _repeats + 1 : 0, trial);
        var blocks = await _blocks.EvaluateAsync(trial.Point, trial.IsDirection, cancellation).ConfigureAwait(false);
        var improved = Learn(trial, blocks, bounds);
        if (_ray is not null && _values is not null)
            return new RoundOutcome(0, Answer(SolveStatus.Unbounded));

        Cut[] cuts = [.. blocks.FeasibilityCuts(), .. _ray is null ? NewCuts(trial, blocks, bounds) : []];
        var isStuck = !improved && !trial.IsDirection && blocks.IsFeasible && (cuts.Length == 0 || _repeats > 0);
        if (isStuck && trial.Kind == TrialKind.Optimum && _duals is not null)
            return new RoundOutcome(0, Answer(SolveStatus.Optimal));
        if (_repeats > MostRepeats)
        {
            throw new WorkerException(
                "The cuts no longer move the master: the model needs more precision than the algorithm has. "
                + SolvePlugins.Credit(SolveMethod.Benders, _run));
        }

        _master.Add(cuts, _repeats == 0 ? 0 : FirstMargin * Math.Pow(10, _repeats - 1));
        var verdict = await PlanAsync(bounds, mayStep: !isStuck && _repeats == 0, cancellation).ConfigureAwait(false);
        return new RoundOutcome(cuts.Length, verdict);
    }

    public Solution BestSoFar(SolveStatus status) => Answer(status);

    public MethodState Snapshot() => new BendersState(_parcelling.Sizes, [.. _master.Cuts], _values, _duals, _ray);

    /// <summary>Chooses the first trial where no guess has. A checkpoint's best point is the centre of the steps again.</summary>
    private Task<Solution?> PlanFirstAsync(Bounds bounds, CancellationToken cancellation)
    {
        if (_values is not null)
            Steps.Update(new Trial(TrialKind.Guess, _values.First), bounds.Upper);
        return PlanAsync(bounds, mayStep: _isResumed, cancellation);
    }

    /// <summary>Keeps the blocks' ray or point if it is of use, and says whether the point is the best so far.</summary>
    private bool Learn(Trial trial, Evaluation blocks, Bounds bounds)
    {
        if (_ray is null && (_ray = blocks.Ray(trial.IsDirection)) is not null)
            _master.DropCosts();
        if (trial.IsDirection || !blocks.IsFeasible)
            return false;

        if (_ray is null)
            Steps.Update(trial, blocks.Objective);
        if (_ray is null && !bounds.Reduce(blocks.Objective))
            return false;
        _values = blocks.Values;
        return true;
    }

    /// <summary>The optimality cuts that tell the master something new about a trial.</summary>
    private IEnumerable<Cut> NewCuts(Trial trial, Evaluation blocks, Bounds bounds)
    {
        if (trial.IsDirection)
            return blocks.OptimalityCuts();

        var estimates = _master.Estimates(trial.Point);
        var negligible = NegligibleShare * Math.Max(_task.Gap, LeastGap) * Math.Max(1, Math.Abs(bounds.Objective ?? 0)) / estimates.Length;
        return blocks.OptimalityCuts().Where(cut => cut.At(trial.Point) - estimates[cut.Group!.Value] > negligible);
    }

    /// <summary>Solves the master for the bound, and chooses the next trial. Returns the answer if the master is infeasible.</summary>
    private async Task<Solution?> PlanAsync(Bounds bounds, bool mayStep, CancellationToken cancellation)
    {
        var master = await _master.SolveAsync(cancellation).ConfigureAwait(false);
        if (master.Status == SolveStatus.Infeasible)
            return Answer(SolveStatus.Infeasible, _master.Multipliers(master));

        var isBound = _ray is null && _master.IsComplete;
        if (master.Status == SolveStatus.Unbounded)
        {
            var mayWait = mayStep && isBound && _unboundedRounds++ < StepsBeforeRays;
            var step = mayWait ? Steps.Next(_master, null, bounds.Lower, cancellation) : null;
            _next = step ?? new Trial(TrialKind.Direction, _master.DirectionOf(master));
            return null;
        }

        _next = new Trial(TrialKind.Optimum, _master.Clamped(master.Values));
        if (!isBound)
            return null;

        var rose = bounds.Raise(master.Objective!.Value);
        if (rose)
            _duals = _master.Multipliers(master);
        _master.Age(master);
        if (mayStep && !bounds.Closed)
            _next = Steps.Next(_master, _next.Point, bounds.Lower, cancellation) ?? _next;

        // Cuts retire only when the bound has risen, so the method cannot cycle.
        if (rose)
            _master.Retire();
        return null;
    }

    private Solution Answer(SolveStatus status, StageVector? farkas = null) => _task.Conclude(new StagedAnswer(status, _parcelling.Parcels)
    {
        Values = status == SolveStatus.Infeasible ? null : _values,
        Multipliers = farkas ?? _duals,
        Ray = status == SolveStatus.Unbounded ? _ray : null,
    });
}
