namespace Lp.Simplex;

/// <summary>
/// Chooses the entering variable with the greatest <c>d² / weight</c>, and keeps the reduced costs and weights current.
/// A weight is the squared length of the variable's edge, counting only the variables that were nonbasic when the reference framework
/// was set, so all weights start at 1. Projected steepest edge updates them exactly, with one more backward solve (Forrest and
/// Goldfarb, 1992); Devex only ever raises them (Harris, 1973).
/// </summary>
internal sealed class PrimalPricing(SimplexState state, EdgePricing rule)
{
    /// <summary>The framework starts again when the entering weight is this many times larger than its true value.</summary>
    private const double WeightError = 9;

    private const double LeastWeight = 1e-4;

    /// <summary>
    /// The automatic rule starts with Devex, since the two choose alike on a fresh framework and most re-solves end early.
    /// </summary>
    private const int DevexIterations = 20;

    private readonly MeritQueue _queue = new();
    private double[] _weights = [];
    private bool[] _inReference = [];
    private double[] _sigma = [];
    private double _enteringWeight;
    private int _iterations;

    private bool IsSteepest => rule == EdgePricing.SteepestEdge || (rule == EdgePricing.Automatic && _iterations >= DevexIterations);

    public void Start()
    {
        Buffers.Ensure(ref _weights, state.VariableCount);
        Buffers.Ensure(ref _inReference, state.VariableCount);
        Buffers.Ensure(ref _sigma, state.RowCount);
        _iterations = 0;
        ResetReference();
    }

    /// <summary>Takes note of all reduced costs afresh.</summary>
    public void Refresh()
    {
        _queue.Reset(state.VariableCount);
        for (int v = 0, count = state.VariableCount; v < count; v++)
        {
            if (state.DualViolation(v) > state.DualTolerance)
                Refresh(v);
        }
    }

    public void Refresh(int variable) => _queue.Set(variable, state.DualViolation(variable), state.DualTolerance, _weights[variable]);

    /// <summary>Passes over a variable until its reduced cost next changes.</summary>
    public void Skip(int variable) => _queue.Exclude(variable);

    /// <summary>The entering variable, or -1 when no reduced cost has the wrong sign.</summary>
    public int Choose() => _queue.Best();

    /// <summary>
    /// Measures the entering edge. It comes before rho is computed, since the update needs rho to be the last backward solve.
    /// </summary>
    public void MeasureEdge(int entering)
    {
        var positions = state.Column.Indices;
        var column = state.Column.Values;
        var (weight, steepest) = (_inReference[entering] ? 1.0 : 0.0, IsSteepest);
        for (var k = 0; k < positions.Length; k++)
        {
            if (!_inReference[state.VariableAt[positions[k]]])
                continue;
            weight += column[k] * column[k];
            if (steepest)
                state.Factorization.Backward.Add(positions[k], column[k]);
        }

        _enteringWeight = Math.Max(weight, LeastWeight);
        if (steepest)
            state.Factorization.Backward.Solve(state.Scratch);
    }

    /// <summary>Updates the reduced costs and weights for a pivot that the state has just made.</summary>
    public void Update(int entering, int leaving, double reducedCost, double pivot)
    {
        var variables = state.PivotRow.Entries.Indices;
        var alphas = state.PivotRow.Entries.Values[..variables.Length];
        var (weights, reducedCosts, matrix, inverse) = (_weights, state.ReducedCosts, state.Matrix, 1 / pivot);
        var (steepest, drifted) = (IsSteepest, weights[entering] > WeightError * Math.Max(1, _enteringWeight));
        if (steepest)
            state.Scratch.ScatterTo(_sigma);
        for (var k = 0; k < variables.Length; k++)
        {
            var (v, ratio) = (variables[k], alphas[k] * inverse);
            reducedCosts[v] -= ratio * reducedCost;
            if (steepest)
            {
                var cross = v < matrix.ColumnCount ? matrix.Dot(v, _sigma) : _sigma[v - matrix.ColumnCount];
                weights[v] = double.MaxNative(weights[v] + (ratio * ((ratio * _enteringWeight) - (2 * cross))), LeastWeight);
            }
            else
            {
                weights[v] = double.MaxNative(weights[v], ratio * ratio * _enteringWeight);
            }

            Refresh(v);
        }

        if (steepest)
            state.Scratch.ClearFrom(_sigma);
        (reducedCosts[entering], reducedCosts[leaving]) = (0, -reducedCost * inverse);
        weights[leaving] = Math.Max(_enteringWeight * inverse * inverse, steepest ? LeastWeight : 1);
        Refresh(leaving);
        if ((++_iterations == DevexIterations && rule == EdgePricing.Automatic) || drifted)
        {
            ResetReference();
            Refresh();
        }
    }

    /// <summary>Subtracts the state's pivot row from the reduced costs.</summary>
    public void SubtractRow()
    {
        var variables = state.PivotRow.Entries.Indices;
        var alphas = state.PivotRow.Entries.Values;
        for (var k = 0; k < variables.Length; k++)
        {
            state.ReducedCosts[variables[k]] -= alphas[k];
            Refresh(variables[k]);
        }
    }

    private void ResetReference()
    {
        Buffers.Fill(_weights.AsSpan(0, state.VariableCount), 1);
        for (int v = 0, count = state.VariableCount; v < count; v++)
            _inReference[v] = state.PositionOf[v] < 0;
    }
}
