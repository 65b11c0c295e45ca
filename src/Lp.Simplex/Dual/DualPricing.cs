namespace Lp.Simplex;

/// <summary>
/// Chooses the leaving position with the greatest <c>violation² / weight</c>, and keeps the basic values and weights current.
/// Steepest-edge weights are the squared row norms of the inverse, updated with <c>tau = B⁻¹rho</c> (Forrest and Goldfarb, 1992).
/// Devex estimates them without tau, and takes over when tau is far denser than everything else in an iteration.
/// </summary>
internal sealed class DualPricing(SimplexState state, EdgePricing rule)
{
    /// <summary>Keeps a weight that cancellation has ruined from making its row look irresistible.</summary>
    private const double LeastWeight = 1e-4;

    /// <summary>A choice is made again when its weight turns out to be this many times larger than was thought.</summary>
    private const double WeightError = 4;

    private const double CostlyTauRatio = 30;
    private const int CostlyTauIterations = 200;

    private readonly MeritQueue _queue = new();
    private bool[] _inReference = [];
    private bool _devex;
    private double _tauExcess;
    private int _costlyIterations;

    /// <summary>Sets the weights of a basis that is not all logicals, with a solve for each position.</summary>
    public static void ComputeExactWeights(SimplexState state)
    {
        for (var position = 0; position < state.RowCount && !state.Budget.IsInterrupted; position++)
        {
            state.ComputeRho(position);
            state.Basics[position].Weight = Math.Max(LeastWeight, DenseKernels.SquaredNorm(state.Rho.Values));
        }
    }

    public void Start()
    {
        (_tauExcess, _costlyIterations) = (0, 0);
        _devex = rule == EdgePricing.Devex;
        if (_devex)
            ResetReference();
    }

    /// <summary>Takes note of all basic values afresh.</summary>
    public void Refresh()
    {
        _queue.Reset(state.RowCount);
        for (var position = 0; position < state.RowCount; position++)
            Refresh(position);
    }

    public void Refresh(int position) =>
        _queue.Set(position, state.Basics[position].Violation, state.PrimalTolerance, state.Basics[position].Weight);

    /// <summary>Passes over a position until its value next changes.</summary>
    public void Skip(int position) => _queue.Exclude(position);

    /// <summary>Returns the leaving position with its rho computed, or -1 when all values are feasible.</summary>
    public int Choose()
    {
        while (_queue.Best() is >= 0 and var position)
        {
            state.ComputeRho(position);
            if (_devex)
                return position;

            ref var weight = ref state.Basics[position].Weight;
            var estimate = weight;
            weight = Math.Max(DenseKernels.SquaredNorm(state.Rho.Values), double.Epsilon);
            if (!(weight > WeightError * estimate))
                return position;
            Refresh(position);
        }

        return -1;
    }

    /// <summary>Computes the entering column, with tau beside it when the weights need it.</summary>
    public void ComputeColumn(int entering)
    {
        if (!_devex)
            state.Factorization.Forward.AddCompanion(state.Rho);
        state.ComputeColumn(entering);
    }

    /// <summary>Moves the basic values by <c>-step</c> times the entering column, and updates the weights for the pivot.</summary>
    public void Update(int leavingPosition, double pivot, double step)
    {
        var positions = state.Column.Indices;
        var column = state.Column.Values[..positions.Length];
        var (basics, tolerance, queue) = (state.Basics, state.PrimalTolerance, _queue);
        var weight = (_devex ? ReferenceWeight(leavingPosition) : basics[leavingPosition].Weight) / (pivot * pivot);
        if (_devex)
        {
            for (var k = 0; k < positions.Length; k++)
            {
                ref var basic = ref basics[positions[k]];
                basic.Value -= step * column[k];
                basic.Weight = double.MaxNative(basic.Weight, column[k] * column[k] * weight);
                queue.Set(positions[k], basic.Violation, tolerance, basic.Weight);
            }
        }
        else
        {
            var tau = state.Factorization.Forward.Companion.AsSpan(0, positions.Length);
            var cross = -2 / pivot;
            for (var k = 0; k < positions.Length; k++)
            {
                ref var basic = ref basics[positions[k]];
                basic.Value -= step * column[k];
                basic.Weight = double.MaxNative(LeastWeight, basic.Weight + (column[k] * ((column[k] * weight) + (cross * tau[k]))));
                queue.Set(positions[k], basic.Violation, tolerance, basic.Weight);
            }
        }

        basics[leavingPosition].Weight = Math.Max(_devex ? 1 : LeastWeight, weight);
        if (!_devex && rule == EdgePricing.Automatic)
            WatchTau();
    }

    /// <summary>Moves the basic values by minus a vector.</summary>
    public void Subtract(PackedVector change)
    {
        var positions = change.Indices;
        var values = change.Values;
        for (var k = 0; k < positions.Length; k++)
        {
            state.Basics[positions[k]].Value -= values[k];
            Refresh(positions[k]);
        }
    }

    private void WatchTau()
    {
        var others = state.Column.Count + state.Rho.Count + state.PivotRow.Entries.Count + 20;
        _tauExcess += 0.02 * (state.Factorization.Forward.Visited - (CostlyTauRatio * others) - _tauExcess);
        _costlyIterations = _tauExcess > 0 ? _costlyIterations + 1 : 0;
        if (_costlyIterations < CostlyTauIterations)
            return;
        _devex = true;
        ResetReference();
    }

    /// <summary>The exact Devex weight of the pivot row. When the estimate has drifted far from it, the framework starts again.</summary>
    private double ReferenceWeight(int position)
    {
        var variables = state.PivotRow.Entries.Indices;
        var alphas = state.PivotRow.Entries.Values;
        var weight = _inReference[state.VariableAt[position]] ? 1.0 : 0.0;
        for (var k = 0; k < variables.Length; k++)
            weight += _inReference[variables[k]] ? alphas[k] * alphas[k] : 0;
        weight = Math.Max(1, weight);
        if (state.Basics[position].Weight <= 9 * weight)
            return weight;
        ResetReference();
        return 1;
    }

    private void ResetReference()
    {
        Buffers.Ensure(ref _inReference, state.VariableCount);
        for (var v = 0; v < state.VariableCount; v++)
            _inReference[v] = state.PositionOf[v] >= 0;
        foreach (ref var basic in state.Basics.AsSpan(0, state.RowCount))
            basic.Weight = 1;
        Refresh();
    }
}
