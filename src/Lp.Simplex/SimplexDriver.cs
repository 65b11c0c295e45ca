namespace Lp.Simplex;

/// <summary>
/// Takes a basis to a verdict on the problem's own data. The methods converge for perturbed costs or bounds, with updated factors and in
/// scaled units. So after each run this restores the data, recomputes the solution, checks it in the user's units, and runs again if
/// needed.
/// </summary>
internal sealed class SimplexDriver(SimplexState state, SimplexSettings settings)
{
    private const int MaxRuns = 30;

    /// <summary>After this many runs in a row without a pivot, what is left is rounding that no method can act on.</summary>
    private const int MaxIdleRuns = 3;

    private readonly BasicSolution _solution = new(state);
    private DualSimplex? _dual;
    private PrimalSimplex? _primal;
    private double? _stoppedBound;

    /// <summary>What has changed since the last solve.</summary>
    public Changes Pending { get; set; } = Changes.Shape;

    /// <summary>Whether the basis has been neither optimised nor given by the user.</summary>
    public bool IsCold { get; set; } = true;

    /// <summary>Whether the state's values are a feasible point of the problem.</summary>
    public bool HasFeasiblePoint { get; private set; }

    public int RayVariable => _primal!.RayVariable;

    /// <summary>The bound that the basis of a stopped solve proves, as a minimisation without a constant.</summary>
    public double StoppedBound => _stoppedBound ??= IsFactored ? BasisBound.Proven(state, _solution) : double.NegativeInfinity;

    /// <summary>Whether the factors belong to the stored problem's basis.</summary>
    public bool IsFactored => _solution.IsFactored && (Pending & (Changes.Shape | Changes.Basis)) == 0;

    /// <param name="cutoff">The objective, as a minimisation without a constant, beyond which the answer is of no interest.</param>
    public SolveStatus Solve(double cutoff)
    {
        (HasFeasiblePoint, _stoppedBound) = (false, null);
        var start = IsCold ? StartKind.Cold : StartKind.Warm;
        var isPrepared = Prepare();
        IsCold = false;
        if (!isPrepared)
            return state.Budget.StopStatus;

        state.Report?.ShowStart(state.Budget.Observer!);
        for (int run = 0, idleRuns = 0; run < MaxRuns && idleRuns < MaxIdleRuns; run++, start = StartKind.CleanUp)
        {
            var primalFeasible = _solution.IsPrimalFeasible();
            if (primalFeasible && _solution.IsDualFeasible())
            {
                var left = UnscaledError.Measure(state);
                if (!TightenForUserUnits(left))
                    return Judge(left);
                continue;
            }

            var before = state.Budget.Iterations;
            state.PivotRow.Prepare(state.Matrix, state.PositionOf);
            var outcome = settings.Method == SimplexMethod.Primal || (primalFeasible && start != StartKind.Cold)
                ? (_primal ??= new PrimalSimplex(state, _solution, settings.Pricing)).Run()
                : (_dual ??= new DualSimplex(state, _solution, settings.Pricing)).Run(start, cutoff);
            if (outcome == Outcome.CutOff)
            {
                if (StoppedBound > cutoff)
                    return SolveStatus.Limit;

                // Only the altered costs had passed it.
                (cutoff, _stoppedBound) = (double.PositiveInfinity, null);
            }
            else if (outcome != Outcome.Converged)
            {
                return Verdict(outcome);
            }

            if (!RestoreAndRecompute())
                return Verdict(Outcome.Stopped);
            idleRuns = state.Budget.Iterations == before ? idleRuns + 1 : 0;
        }

        // The loop may also end on violations that no pivot can remove. They are harmless if they are small in the user's units.
        return Judge(UnscaledError.Measure(state));
    }

    private SolveStatus Judge(UnscaledError error)
    {
        HasFeasiblePoint = error.Primal <= 4 * Tolerances.Unscaled;
        return HasFeasiblePoint && error.Dual <= 4 * Tolerances.Unscaled ? SolveStatus.Optimal : SolveStatus.Failed;
    }

    /// <summary>Brings the state up to date, doing only what the pending changes call for. Returns false when interrupted.</summary>
    private bool Prepare()
    {
        var crashed = false;
        if ((Pending & (Changes.Shape | Changes.Basis)) != 0)
        {
            state.Problem.RescaleIfGrown();
            if (IsCold && settings.Crash)
                crashed = Crash.Apply(state.Problem, keepDualsZero: settings.Method != SimplexMethod.Primal) > 0;
            state.Reshape();
            StoredBasis.Load(state);
            state.PivotRow.Invalidate(matrixChanged: (Pending & Changes.Shape) != 0);
            _solution.IsFactored = false;
        }

        var stale = _solution.IsFactored ? Pending : Changes.Costs | Changes.Bounds;
        Pending = Changes.None;
        if ((stale & Changes.Costs) != 0)
            state.RestoreCosts();
        if ((stale & Changes.Bounds) != 0)
            state.RestoreBounds();
        state.PrimalTolerance = Tolerances.Feasibility;
        state.DualTolerance = Tolerances.Feasibility * Math.Clamp(state.CostSize, 1e-4, 1);
        if (!_solution.IsFactored && !_solution.Factor())
            return false;

        if (crashed && settings.Method != SimplexMethod.Primal)
            DualPricing.ComputeExactWeights(state);
        if ((stale & Changes.Bounds) != 0)
        {
            _solution.ComputeValues();
            _solution.RefineValues();
        }

        if ((stale & Changes.Costs) != 0)
            _solution.ComputeReducedCosts();
        return true;
    }

    private bool RestoreAndRecompute()
    {
        if (state.CostsAltered)
            state.RestoreCosts();
        if (state.BoundsAltered)
        {
            state.RestoreBounds();
            _solution.ComputeValues();
        }

        var residual = Math.Max(_solution.RefineValues(), _solution.ComputeReducedCosts());
        if (residual <= Tolerances.Residual || state.Factorization.Updates == 0)
            return true;
        if (!_solution.Rebuild())
            return false;
        _solution.RefineValues();
        return true;
    }

    /// <summary>Tightens a tolerance that let through a violation too large in the user's units. Returns whether it did.</summary>
    private bool TightenForUserUnits(UnscaledError error)
    {
        var tightenPrimal = error.Primal > Tolerances.Unscaled && state.PrimalTolerance > Tolerances.TightestFeasibility;
        var tightenDual = error.Dual > Tolerances.Unscaled && state.DualTolerance > Tolerances.TightestFeasibility;
        if (tightenPrimal)
            state.PrimalTolerance /= 10;
        if (tightenDual)
            state.DualTolerance /= 10;
        return tightenPrimal || tightenDual;
    }

    private SolveStatus Verdict(Outcome outcome)
    {
        Pending = Changes.Costs | Changes.Bounds;
        HasFeasiblePoint = outcome == Outcome.Unbounded;
        if (outcome == Outcome.Stopped && _solution.IsFactored)
        {
            state.RestoreBounds();
            _solution.ComputeValues();
            HasFeasiblePoint = UnscaledError.Measure(state).Primal <= Tolerances.Unscaled;
        }

        return outcome switch
        {
            Outcome.Infeasible => SolveStatus.Infeasible,
            Outcome.Unbounded => SolveStatus.Unbounded,
            Outcome.Stopped => state.Budget.StopStatus,
            _ => SolveStatus.Failed,
        };
    }
}

/// <summary>The parts of a problem that the state no longer matches.</summary>
[Flags]
internal enum Changes
{
    None = 0,
    Costs = 1,
    Bounds = 2,

    /// <summary>The basis is the one stored in the problem's variables.</summary>
    Basis = 4,

    /// <summary>The matrix has changed, and the basis is the stored one.</summary>
    Shape = 8,
}
