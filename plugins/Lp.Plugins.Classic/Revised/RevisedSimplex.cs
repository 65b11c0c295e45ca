using System.Runtime.InteropServices;

namespace Lp.Plugins.Classic;

/// <summary>
/// The revised primal simplex method. Each iteration computes the multipliers from the inverse, prices the columns with them, and
/// updates only the one that enters. Phase 1 does the same with other costs: those of artificials, or the signs of the violations.
/// </summary>
internal sealed class RevisedSimplex
{
    /// <summary>
    /// The violation that iterations allow at first, in the scaled form. It shrinks while the model's own units show more.
    /// </summary>
    private const double FirstTolerance = 1e-7;

    /// <summary>Phase 1 prices this much more closely, since to stop early there is to call a feasible model infeasible.</summary>
    private const double Closer = 0.01;

    /// <summary>A smaller pivot is taken only if no other column can enter.</summary>
    private const double SafePivot = 1e-6;

    /// <summary>The attempts in all, and those after which an answer may keep nonbasic values that are slightly off their bounds.</summary>
    private const int MostAttempts = 10, TidyAttempts = 4;

    /// <summary>So many iterations without gain show that the reduced costs being followed are rounding error.</summary>
    private const int Fruitless = 1000;

    private readonly StandardForm _form;
    private readonly SparseBasis _basis;
    private readonly PrimalStart _start;
    private readonly Run _run;
    private readonly EnteringRule _entering;
    private readonly LeavingRule _leaving;
    private readonly Perturbation _perturbation;
    private readonly Artificials _artificials;
    private readonly double[] _duals, _column;
    private double _tolerance = FirstTolerance;

    private RevisedSimplex(Model model, RevisedSettings settings, Run run)
    {
        (_form, _start, _run) = (new StandardForm(model, settings.IsScaled), settings.Start, run);
        _basis = new SparseBasis(_form, run.Context.Start);
        _entering = new EnteringRule(_basis, settings.Pricing);
        _leaving = new LeavingRule(_basis, takesLowest: settings.Pricing == RevisedPricing.Bland);
        (_perturbation, _artificials) = (new Perturbation(_basis), new Artificials(_basis));
        (_duals, _column) = (new double[model.RowCount], new double[model.RowCount]);
    }

    /// <summary>Solves a model with no crossed bounds, from the run's starting basis if it has one.</summary>
    public static Solution Solve(Model model, RevisedSettings settings, Run run)
    {
        var simplex = new RevisedSimplex(model, settings, run);
        simplex.ReportPoint();
        return simplex.Solve() with { Basis = simplex._basis.ToBasis() };
    }

    private Solution Solve()
    {
        for (var attempt = 0; attempt < MostAttempts; attempt++)
        {
            var answer = FindFeasibleBasis() ?? Iterate(2, [.. _form.Costs])!;
            var hasMoved = _perturbation.Remove();
            if (hasMoved && attempt < TidyAttempts && answer.Status is (SolveStatus.Optimal or SolveStatus.Unbounded))
                continue;
            if (Answers.Holds(_form.Model, answer))
                return answer;
            _tolerance = Math.Max(_tolerance / 10, FirstTolerance / 1e4);
        }

        return Answers.Failed("Rounding errors kept the revised simplex from proving its answer.");
    }

    /// <summary>Returns null when the basis is feasible, and otherwise the answer.</summary>
    private Solution? FindFeasibleBasis()
    {
        if (_start is PrimalStart.TwoPhase or PrimalStart.BigM)
            _artificials.AddOneForEachViolation(_tolerance);

        if (_start == PrimalStart.SingleArtificial && _artificials.AddSingle(_tolerance) is var (artificial, step))
        {
            if (_run.MustStop)
            {
                _artificials.Remove();
                return _form.Stopped(_run.StopStatus, _basis.Values);
            }

            _basis.Column(artificial, _column);
            Take(1, artificial, 1, step);
        }

        var answer = Iterate(1, new double[_form.VariableCount]);
        _artificials.Remove();

        // What is left may be rounding error, which only the model's own units can tell.
        var isOnlyRounding = answer?.Status == SolveStatus.Infeasible
            && Residuals.OfPoint(_form.Model, _form.Columns(_basis.Values)) <= Answers.Accuracy / 10;
        return isOnlyRounding ? null : answer;
    }

    /// <summary>Runs a phase to its end. Only phase 1 returns null, when it has found a feasible basis.</summary>
    private Solution? Iterate(int phase, double[] costs)
    {
        var start = phase == 1 ? _start : (PrimalStart?)null;
        var (leastRate, least, due) = (phase == 1 ? Closer * _tolerance : _tolerance, double.MaxValue, _run.Iterations + Fruitless);
        _entering.Reset();
        while (true)
        {
            if (_run.Iterations >= due)
            {
                var now = phase == 1 ? _form.Infeasibility(_basis.Values) : _form.Model.Sign() * _form.Objective(_basis.Values);
                leastRate *= now < least - (Closer * FirstTolerance * (1 + Math.Abs(now))) ? 1 : 10;
                (least, due) = (Math.Min(least, now), due + Fruitless);
            }

            if (_basis.IsStale)
                _basis.Reinvert();
            if (phase == 1 && !SetInfeasibilityCosts(costs))
                return null;

            _basis.Duals(costs, _duals);
            var lesser = start == PrimalStart.BigM ? CollectionsMarshal.AsSpan(_form.Costs) : [];
            if (_entering.Choose(costs, _duals, lesser, leastRate) is not var (variable, sign, rate))
            {
                if (_basis.Refresh() || _entering.RunRisks())
                    continue;
                return phase == 1 ? _form.Infeasible(_duals) : _form.Optimal(_basis.Values, _duals);
            }

            _basis.Column(variable, _column);
            var step = _leaving.Choose(variable, sign, rate, _column, start, _tolerance);
            if (step is null || (step.Value.Row >= 0 && Math.Abs(_column[step.Value.Row]) < SafePivot && !_entering.RunsRisks))
            {
                if (_basis.Refresh())
                    continue;
                if (step is null && phase == 2)
                    return _form.Unbounded(_basis.Values, _basis.Ray(variable, sign, _column));
                _entering.Reject(variable);
                continue;
            }

            if (_run.MustStop)
                return _form.Stopped(_run.StopStatus, _basis.Values);
            Take(phase, variable, sign, step.Value);
        }
    }

    /// <summary>Sets the gradient of the infeasibility, and returns whether there is any.</summary>
    private bool SetInfeasibilityCosts(double[] costs)
    {
        if (_start < PrimalStart.Simple)
        {
            costs.AsSpan(_form.OwnCount).Fill(1);
            return _artificials.AnyExceeds(_tolerance);
        }

        Array.Clear(costs);
        foreach (var j in _basis.Basic)
            costs[j] = _basis.Values[j] < _form.Lower[j] - _tolerance ? -1 : _basis.Values[j] > _form.Upper[j] + _tolerance ? 1 : 0;
        return costs.AsSpan().ContainsAnyExcept(0.0);
    }

    private void Take(int phase, int entering, int sign, PrimalStep step)
    {
        var leaving = step.Row < 0 ? entering : _basis.Basic[step.Row];
        _basis.Move(entering, sign * step.Length, _column);

        // A variable that was already just past its bound stays there, or the equations would no longer hold.
        if (step.Length > 0)
            _basis.Values[leaving] = step.Bound;
        _entering.Update(entering, step.Row, _column);
        if (step.Row >= 0)
            _basis.Pivot(step.Row, entering, _column);
        _perturbation.Watch(step.Length);

        _run.Pivoted(!_run.IsWatched ? default : new PivotEvent
        {
            Phase = phase,
            Entering = _artificials.Owner(entering),
            Leaving = _artificials.Owner(leaving),
            Step = sign * step.Length * _form.Scale(entering),
            Objective = _form.Objective(_basis.Values),
            Infeasibility = _form.Infeasibility(_basis.Values),
        });
        ReportPoint();
    }

    private void ReportPoint()
    {
        if (_run.WantsPoints)
            _run.Moved(_form.Columns(_basis.Values));
    }
}
