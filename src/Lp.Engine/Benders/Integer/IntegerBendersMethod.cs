using Lp.Engine.Checkpoints;
using Lp.Engine.Rounds;
using Lp.Engine.Verification;
using Lp.Workers;

namespace Lp.Engine.Benders;

/// <summary>
/// Benders decomposition in two phases (McDaniel and Devine, 1977). The first solves the relaxation, whose cuts hold at integer points
/// too. In the second, a round solves the master with its integers, for a bound and a point, and then the blocks at that point, for an
/// objective and more cuts. If the relaxation has a ray, the second phase looks only for a feasible point.
/// </summary>
internal sealed class IntegerBendersMethod : IRoundMethod
{
    /// <summary>The share of the gap that the master's own search may leave.</summary>
    private const double MasterShare = 0.25;

    /// <summary>A cut that raises its estimate by less than this, relative to its value, is lost in the master's tolerances.</summary>
    private const double Negligible = 1e-10;

    private readonly BendersTask _task;
    private readonly SolveRun _run;
    private readonly BendersMethod _relaxation;
    private readonly Bounds _relaxedBounds;
    private readonly IntegerMaster _master;
    private readonly List<Trial> _trials = [];
    private Bounds? _bounds;
    private StagedAnswer? _relaxed;
    private StageVector? _values;
    private double _masterGap;

    /// <param name="task">The relaxation in two stages.</param>
    /// <param name="original">The model with its integers.</param>
    /// <param name="firstColumns">The first stage's columns, by their numbers in it.</param>
    /// <param name="run">The solve.</param>
    public IntegerBendersMethod(BendersTask task, Model original, int[] firstColumns, SolveRun run)
    {
        Solution Keep(StagedAnswer answer) => new() { Status = (_relaxed = answer).Status };
        var relaxed = task with { Gap = Math.Max(task.Gap, SolutionCheck.Tolerance), Finish = Keep };
        (_task, _run, _masterGap) = (task, run, MasterShare * task.Gap);
        (_relaxation, _relaxedBounds) = (new BendersMethod(relaxed, run), new Bounds(original, relaxed.Gap));
        _master = new IntegerMaster(_relaxation.Parts.Master, original, firstColumns, run);
    }

    /// <summary>The best bound so far, in the model's sense.</summary>
    public double? Bound => _bounds?.Bound;

    private StageVector? Ray => _relaxed?.Ray;

    public Task LoadAsync(CancellationToken cancellation) => _relaxation.LoadAsync(cancellation);

    public Task<RoundOutcome> PlayRoundAsync(Bounds bounds, CancellationToken cancellation)
    {
        _bounds = bounds;
        return _relaxed is null && !_relaxedBounds.Closed ? RelaxAsync(bounds, cancellation) : SearchAsync(bounds, cancellation);
    }

    public Solution BestSoFar(SolveStatus status) => _task.Conclude(new StagedAnswer(status, _relaxation.Parts.Parcels)
    {
        Values = _values,
        Ray = status == SolveStatus.Unbounded ? Ray : null,
    });

    public MethodState? Snapshot() => null;

    private async Task<RoundOutcome> RelaxAsync(Bounds bounds, CancellationToken cancellation)
    {
        var outcome = await _relaxation.PlayRoundAsync(_relaxedBounds, cancellation).ConfigureAwait(false);
        bounds.Raise(_relaxedBounds.Lower);
        return new RoundOutcome(outcome.Added, _relaxed is { Status: SolveStatus.Infeasible } proof ? _task.Conclude(proof) : null);
    }

    private async Task<RoundOutcome> SearchAsync(Bounds bounds, CancellationToken cancellation)
    {
        var master = await _master.SolveAsync(_masterGap, cancellation).ConfigureAwait(false);
        if (master.Status == SolveStatus.Infeasible && _values is null)
            return new RoundOutcome(0, BestSoFar(SolveStatus.Infeasible));
        if (master.Status is not (SolveStatus.Optimal or SolveStatus.Limit))
        {
            var cause = master.Message ?? $"status: {master.Status}";
            throw new WorkerException($"Algorithm {_run.IntegerAlgorithm.Name} gave no answer for the master ({cause}).");
        }

        if (Ray is null && master.Bound is { } bound)
            bounds.Raise(bound);
        if (bounds.Closed)
            return new RoundOutcome(0);
        if (master.Values.Length < _task.Model.First.ColumnCount)
            return new RoundOutcome(0, BestSoFar(SolveStatus.Limit) with { Message = master.Message });

        var trial = new Trial(TrialKind.Optimum, _master.PointOf(master));
        if (_trials.Exists(trial.Repeats))
            return new RoundOutcome(0, Stalled(bounds));

        _trials.Add(trial);
        var blocks = await _relaxation.Parts.Blocks.EvaluateAsync(trial.Point, isDirection: false, cancellation).ConfigureAwait(false);
        if (blocks.IsFeasible && (Ray is not null || bounds.Reduce(blocks.Objective)))
            _values = blocks.Values;
        if (Ray is not null && _values is not null)
            return new RoundOutcome(0, BestSoFar(SolveStatus.Unbounded));

        // A margin on a feasibility cut could remove an integer point that lies on it, so none is given.
        Cut[] cuts = [.. blocks.FeasibilityCuts(), .. Ray is null ? NewCuts(trial.Point, blocks) : []];
        _relaxation.Parts.Master.Add(cuts, margin: 0);
        return new RoundOutcome(cuts.Length);
    }

    private IEnumerable<Cut> NewCuts(double[] point, Evaluation blocks)
    {
        var estimates = _relaxation.Parts.Master.Estimates(point);
        return blocks.OptimalityCuts().Where(cut => cut.At(point) - estimates[cut.Group!.Value] > Negligible * Math.Abs(cut.At(point)));
    }

    /// <summary>The master has come back to a point. Only closing its own gap can still raise the bound.</summary>
    private Solution? Stalled(Bounds bounds)
    {
        if (_masterGap > 0)
        {
            _masterGap = 0;
            return null;
        }

        var allowed = Math.Max(_task.Gap, SolutionCheck.Tolerance) * Math.Max(1, Math.Abs(bounds.Objective ?? 0));
        return bounds.Upper - bounds.Lower <= allowed
            ? BestSoFar(SolveStatus.Optimal)
            : BestSoFar(SolveStatus.Limit) with
            {
                Message = "The cuts no longer move the master, so the gap stays open. Try --method direct.",
            };
    }
}
