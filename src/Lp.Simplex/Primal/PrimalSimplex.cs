namespace Lp.Simplex;

/// <summary>
/// The primal simplex method with bounded variables. Phase 1 minimises the sum of the basic variables' violations, and phase 2 the
/// objective. It returns to phase 1 whenever recomputed values turn out to be infeasible.
/// </summary>
internal sealed class PrimalSimplex
{
    /// <summary>How often a verdict may be put off to take the shifts out of the bounds, before it is given with them.</summary>
    private const int MaxUnshifts = 5;

    private readonly SimplexState _state;
    private readonly BasicSolution _solution;
    private readonly PrimalPricing _pricing;
    private readonly PrimalRatioTest _ratioTest;
    private readonly InfeasibilityCosts _infeasibility;
    private readonly BoundShifts _shifts;
    private readonly StallWatch _stall = new();
    private int _phase;
    private int _unshifts;

    public PrimalSimplex(SimplexState state, BasicSolution solution, EdgePricing rule)
    {
        (_state, _solution) = (state, solution);
        _pricing = new PrimalPricing(state, rule);
        _ratioTest = new PrimalRatioTest(state);
        _infeasibility = new InfeasibilityCosts(state, _pricing);
        _shifts = new BoundShifts(state);
    }

    /// <summary>After <see cref="Outcome.Unbounded"/>, the variable whose edge, the state's column, is the ray.</summary>
    public int RayVariable { get; private set; }

    /// <summary>Iterates from the state's basis, whose values and reduced costs must be current for the problem's own costs.</summary>
    public Outcome Run()
    {
        var dualTolerance = _state.DualTolerance;
        _ratioTest.Reserve();
        _pricing.Start();
        _stall.Start(_state);
        (_phase, _unshifts) = (2, 0);
        Resume(dualTolerance, reducedCostsAreStale: false);
        var outcome = Iterate(dualTolerance);
        _state.DualTolerance = dualTolerance;
        return outcome;
    }

    private Outcome Iterate(double dualTolerance)
    {
        while (!_stall.IsHopeless)
        {
            if (_state.Factorization.IsWorn && !Rebuild(dualTolerance))
                return Outcome.Stopped;
            if (_phase == 1 && _infeasibility.Count == 0)
                Resume(dualTolerance, reducedCostsAreStale: true);

            var entering = _pricing.Choose();
            if (entering < 0 && _phase == 2)
                return Outcome.Converged;
            if (_state.Budget.IsSpent)
                return Outcome.Stopped;

            var result = entering < 0 ? StepResult.Verdict : Step(entering);
            if (result == StepResult.Taken)
                continue;

            // A refusal or a verdict counts only with fresh factors, and a verdict only on the problem's own bounds.
            _stall.Record(isDegenerate: false);
            var unshift = result == StepResult.Verdict && _state.BoundsAltered && _unshifts++ < MaxUnshifts;
            if (unshift)
                _state.RestoreBounds();
            if (unshift || _state.Factorization.Updates > 0)
            {
                if (!Rebuild(dualTolerance))
                    return Outcome.Stopped;
            }
            else if (result == StepResult.Refused)
            {
                _pricing.Skip(entering);
            }
            else if (_phase == 2)
            {
                RayVariable = entering;
                return Outcome.Unbounded;
            }
            else if (!TightenPhaseOne())
            {
                _infeasibility.ComputeProof();
                return Outcome.Infeasible;
            }
        }

        return Outcome.Stuck;
    }

    private bool Rebuild(double dualTolerance)
    {
        if (!_solution.Factor())
            return false;
        _solution.ComputeValues();
        Resume(dualTolerance, reducedCostsAreStale: true);
        return true;
    }

    /// <summary>Chooses the phase from the present values, and sets its costs.</summary>
    private void Resume(double dualTolerance, bool reducedCostsAreStale)
    {
        if (!_solution.IsPrimalFeasible())
        {
            if (_phase == 2)
                _state.DualTolerance = Tolerances.Feasibility;
            _infeasibility.Set();
            (_phase, reducedCostsAreStale) = (1, true);
        }
        else if (_phase == 1)
        {
            _state.RestoreCosts();
            (_phase, _state.DualTolerance) = (2, dualTolerance);
        }

        if (reducedCostsAreStale)
            _solution.ComputeReducedCosts();
        _pricing.Refresh();
    }

    /// <summary>
    /// A slope too small to be chosen can still remove a small violation by a long step, so a proof needs a finer tolerance.
    /// </summary>
    private bool TightenPhaseOne()
    {
        if (_state.DualTolerance <= Tolerances.Pivot)
            return false;
        _state.DualTolerance = Tolerances.Pivot;
        _pricing.Refresh();
        return true;
    }

    private StepResult Step(int entering)
    {
        _state.ComputeColumn(entering);
        var reducedCost = RecomputeReducedCost(entering);
        if (_state.DualViolation(entering) <= _state.DualTolerance / 2)
        {
            _pricing.Skip(entering);
            return StepResult.Taken;
        }

        var direction = reducedCost < 0 ? 1.0 : -1.0;
        var found = _phase == 1 ? _ratioTest.LeastInfeasibility(direction, Math.Abs(reducedCost)) : _ratioTest.FirstBound(direction);
        var range = _state.Upper[entering] - _state.Lower[entering];
        if (found is { } blocker && blocker.Length < range)
            return Pivot(entering, direction, blocker);
        if (double.IsInfinity(range))
            return _phase == 2 ? StepResult.Verdict : StepResult.Refused;

        MoveBasics(direction * range);
        _state.Place(entering, atUpper: direction > 0);
        _pricing.Refresh(entering);
        return Finish(entering, entering, direction * range);
    }

    private StepResult Pivot(int entering, double direction, Blocker blocker)
    {
        _pricing.MeasureEdge(entering);
        _state.ComputeRho(blocker.Position);
        _state.PivotRow.Compute(_state.Rho, _state.Moves);
        if (!_state.IsReliable(blocker.Pivot, _state.PivotRow.Entries.At(entering)))
            return StepResult.Refused;

        if (blocker.Length < 0)
            _shifts.Absorb(blocker.Position);
        var (leaving, reducedCost) = (_state.VariableAt[blocker.Position], _state.ReducedCosts[entering]);
        var step = direction * Math.Max(0, blocker.Length);
        MoveBasics(step);
        _state.Exchange(blocker.Position, entering, _state.Values[entering] + step, blocker.Pivot, blocker.AtUpper);
        _pricing.Update(entering, leaving, reducedCost, blocker.Pivot);
        return Finish(entering, leaving, step);
    }

    private StepResult Finish(int entering, int leaving, double step)
    {
        if (_phase == 1)
            _infeasibility.Update(leaving);
        _state.Pivoted(_phase, entering, leaving, step);
        _stall.Record(isDegenerate: Math.Abs(step) <= 1e-3 * _state.PrimalTolerance);
        if (_stall.NeedsPerturbation())
            _shifts.Perturb();
        return StepResult.Taken;
    }

    /// <summary><c>c - c_B'B⁻¹a</c> from the entering column, which is more accurate than the updated value.</summary>
    private double RecomputeReducedCost(int entering)
    {
        var positions = _state.Column.Indices;
        var column = _state.Column.Values;
        var (costs, variableAt) = (_state.Costs, _state.VariableAt);
        var reducedCost = costs[entering];
        for (var k = 0; k < positions.Length; k++)
            reducedCost -= costs[variableAt[positions[k]]] * column[k];
        return _state.ReducedCosts[entering] = reducedCost;
    }

    private void MoveBasics(double step)
    {
        var positions = _state.Column.Indices;
        var column = _state.Column.Values;
        var basics = _state.Basics;
        for (var k = 0; step != 0 && k < positions.Length; k++)
            basics[positions[k]].Value -= step * column[k];
    }

    private enum StepResult
    {
        Taken,

        /// <summary>The pivot is not reliable.</summary>
        Refused,

        /// <summary>Phase 1 has no entering variable, or phase 2 no leaving one.</summary>
        Verdict,
    }
}
