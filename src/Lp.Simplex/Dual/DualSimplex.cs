namespace Lp.Simplex;

/// <summary>
/// The dual simplex method with bounded variables. The reduced costs always have the right signs for the working costs, and each
/// iteration sends one infeasible basic variable to the bound that it violates.
/// </summary>
internal sealed class DualSimplex(SimplexState state, BasicSolution solution, EdgePricing rule)
{
    private readonly DualPricing _pricing = new(state, rule);
    private readonly DualRatioTest _ratioTest = new(state);
    private readonly DualFeasibility _feasibility = new(state);
    private readonly StallWatch _stall = new();
    private double _cutoff;

    /// <summary>At least the working objective, so that it need be summed only when this has passed the cutoff.</summary>
    private double _objectiveAtMost;

    /// <summary>Iterates from the state's basis, whose values and reduced costs must be current.</summary>
    /// <param name="start">
    /// How far the basis is from the optimum. A cold start perturbs at once, and a clean-up shifts costs in place of a phase 1.
    /// </param>
    /// <param name="cutoff">The objective, as a minimisation without a constant, beyond which the answer is of no interest.</param>
    public Outcome Run(StartKind start, double cutoff)
    {
        (_cutoff, _objectiveAtMost) = (cutoff, double.PositiveInfinity);
        _ratioTest.Reserve();
        _pricing.Start();
        _stall.Start(state);
        if (start == StartKind.Cold)
            _feasibility.Perturb();

        if (start != StartKind.CleanUp && _feasibility.NeedsPhaseOne())
        {
            _feasibility.SetPhaseOneBounds();
            var outcome = Iterate(phase: 1, valuesAreStale: true);
            state.RestoreBounds();
            if (outcome == Outcome.Stopped)
                return outcome;

            // Any wrong sign that is left is shifted away. If it was real, the primal clean-up finds the ray.
            solution.ComputeReducedCosts();
            return Iterate(phase: 2, valuesAreStale: true);
        }

        return Iterate(phase: 2, valuesAreStale: false);
    }

    private Outcome Iterate(int phase, bool valuesAreStale)
    {
        Resume(valuesAreStale);
        while (true)
        {
            if (state.Factorization.IsWorn && !Rebuild())
                return Outcome.Stopped;

            var position = _pricing.Choose();
            if (position < 0)
                return Outcome.Converged;
            if (state.Budget.IsSpent)
                return Outcome.Stopped;
            if (phase == 2 && _objectiveAtMost > _cutoff && (_objectiveAtMost = BasisBound.WorkingObjective(state)) > _cutoff)
                return Outcome.CutOff;

            var basic = state.Basics[position];
            var excess = basic.Value - (basic.Value > basic.Upper ? basic.Upper : basic.Lower);
            state.PivotRow.Compute(state.Rho, state.Moves);
            var entering = _ratioTest.Choose(excess, out var rowPivot);
            if (entering >= 0 && TryPivot(phase, position, entering, excess, rowPivot))
            {
                if (_stall.IsHopeless)
                    return Outcome.Stuck;
                if (_stall.NeedsPerturbation())
                    _feasibility.Perturb();
            }
            else if (state.Factorization.Updates > 0)
            {
                if (!Rebuild())
                    return Outcome.Stopped;
            }
            else if (phase == 2 && ProvesInfeasibility(excess))
            {
                return Outcome.Infeasible;
            }
            else
            {
                _pricing.Skip(position);
            }
        }
    }

    private bool Rebuild()
    {
        if (!solution.Factor())
            return false;
        solution.ComputeReducedCosts();
        Resume(valuesAreStale: true);
        return true;
    }

    private void Resume(bool valuesAreStale)
    {
        if (_feasibility.Enforce() || valuesAreStale)
            solution.ComputeValues();
        _pricing.Refresh();
    }

    private bool TryPivot(int phase, int position, int entering, double excess, double rowPivot)
    {
        // The flips are solved first, since the update needs the entering column to be the last forward solve.
        var flips = _ratioTest.Flips;
        foreach (ref readonly var flip in flips)
            state.AddColumn(flip.Id, (int)state.Moves[flip.Id] * (state.Upper[flip.Id] - state.Lower[flip.Id]));
        if (!flips.IsEmpty)
            state.Factorization.Forward.Solve(state.Scratch);

        _pricing.ComputeColumn(entering);
        var pivot = state.Column.At(position);
        if (!state.IsReliable(pivot, rowPivot))
            return false;

        if (!flips.IsEmpty)
            Flip();

        var leaving = state.VariableAt[position];
        UpdateReducedCosts(entering, leaving, excess, rowPivot);
        var step = (state.Basics[position].Value - (excess > 0 ? state.Upper[leaving] : state.Lower[leaving])) / pivot;
        _pricing.Update(position, pivot, step);
        state.Exchange(position, entering, state.Values[entering] + step, pivot, leavesAtUpper: excess > 0);
        _pricing.Refresh(position);
        state.Pivoted(phase, entering, leaving, step);
        return true;
    }

    /// <summary>Sends the ratio test's flips to their other bounds. The scratch vector holds what that does to the basic values.</summary>
    private void Flip()
    {
        foreach (ref readonly var flip in _ratioTest.Flips)
        {
            state.Place(flip.Id, atUpper: state.Moves[flip.Id] == Move.Up);
            state.Report?.Follow(flip.Id);
        }

        _pricing.Subtract(state.Scratch);
        state.Report?.Follow(state.Scratch.Indices);
    }

    private void UpdateReducedCosts(int entering, int leaving, double excess, double rowPivot)
    {
        // Harris's test may choose a reduced cost that is slightly wrong. Shifting it to zero keeps the step from going backwards.
        var step = state.ReducedCosts[entering] / rowPivot;
        if (step * excess < 0)
        {
            _feasibility.Shift(entering, -state.ReducedCosts[entering]);
            step = 0;
        }

        _objectiveAtMost += Math.Abs(step * excess);
        _stall.Record(isDegenerate: Math.Abs(step * rowPivot) <= 1e-3 * state.DualTolerance);
        var row = state.PivotRow.Entries;
        if (step != 0)
            SparseKernels.AddScaled(row.IndexBuffer, row.ValueBuffer, 0, row.Count, -step, state.ReducedCosts);
        state.ReducedCosts[leaving] = -step;
    }

    /// <summary>
    /// Whether the violation outlasts all that the row's tiny entries and rounding could take from it. If so, rho becomes the proof.
    /// Tiny entries of unbounded variables count as the zeros that they stand for.
    /// </summary>
    private bool ProvesInfeasibility(double excess)
    {
        const double Rounding = 1e-12;
        var variables = state.PivotRow.Entries.Indices;
        var alphas = state.PivotRow.Entries.Values;
        var margin = Math.Abs(excess) - Tolerances.Feasibility;
        for (var k = 0; k < variables.Length; k++)
        {
            var variable = variables[k];
            var range = state.Upper[variable] - state.Lower[variable];
            margin -= Rounding * Math.Abs(alphas[k] * state.Values[variable]);
            if (state.Moves[variable] != Move.Either && (int)state.Moves[variable] * alphas[k] * excess <= 0)
                continue;
            if (double.IsFinite(range))
                margin -= Math.Abs(alphas[k]) * range;
            else if (Math.Abs(alphas[k]) > Tolerances.DoubtfulPivot)
                return false;
        }

        foreach (ref var multiplier in state.Rho.Values)
            multiplier *= Math.Sign(excess);
        return margin > 0;
    }
}
