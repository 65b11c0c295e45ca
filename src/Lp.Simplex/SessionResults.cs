namespace Lp.Simplex;

/// <summary>The answer of a session's last solve in the user's units and sense. The duals are unscaled only when somebody asks.</summary>
internal sealed class SessionResults(SimplexState state)
{
    private double[] _values = [];
    private double[] _byRow = [];
    private double[] _byColumn = [];
    private SolveStatus _status;
    private bool _hasPoint;
    private bool _hasDuals;
    private int _rows;
    private int _columns;

    public double Objective { get; private set; } = double.NaN;

    public ReadOnlySpan<double> Values => _hasPoint ? _values.AsSpan(0, _columns) : [];

    public ReadOnlySpan<double> Duals => UnscaleDuals() ? _byRow.AsSpan(0, _rows) : [];

    public ReadOnlySpan<double> ReducedCosts => UnscaleDuals() ? _byColumn.AsSpan(0, _columns) : [];

    public ReadOnlySpan<double> Farkas => _status == SolveStatus.Infeasible ? _byRow.AsSpan(0, _rows) : [];

    public ReadOnlySpan<double> Ray => _status == SolveStatus.Unbounded ? _byColumn.AsSpan(0, _columns) : [];

    /// <summary>Drops the answer, when the problem changes shape under it.</summary>
    public void Clear() => (_status, _hasPoint, Objective) = (SolveStatus.Failed, false, double.NaN);

    /// <summary>Infeasible for a reason that needs no multipliers.</summary>
    public void SetCrossedBounds()
    {
        Start(SolveStatus.Infeasible, hasPoint: false);
        _byRow.AsSpan().Clear();
    }

    public void Set(SolveStatus status, SimplexDriver driver)
    {
        Start(status, driver.HasFeasiblePoint);
        if (_hasPoint)
            UnscaleValues();
        if (status == SolveStatus.Infeasible)
            UnscaleFarkas();
        if (status == SolveStatus.Unbounded)
            UnscaleRay(driver.RayVariable);
    }

    private void Start(SolveStatus status, bool hasPoint)
    {
        (_status, _hasPoint, _hasDuals, Objective) = (status, hasPoint, false, double.NaN);
        (_rows, _columns) = (state.RowCount, state.Matrix.ColumnCount);
        Buffers.Ensure(ref _values, _columns);
        Buffers.Ensure(ref _byColumn, _columns);
        Buffers.Ensure(ref _byRow, _rows);
    }

    private void UnscaleValues()
    {
        var columns = state.Problem.Columns;
        var objective = 0.0;
        state.Values.AsSpan(0, _columns).CopyTo(_values);
        for (var position = 0; position < _rows; position++)
        {
            if (state.VariableAt[position] < _columns)
                _values[state.VariableAt[position]] = state.Basics[position].Value;
        }

        for (var j = 0; j < columns.Length; j++)
            objective += columns[j].Cost * (_values[j] *= columns[j].Scale);
        Objective = (state.Problem.Sign * objective) + state.Problem.Constant;
    }

    private bool UnscaleDuals()
    {
        if (_status != SolveStatus.Optimal || _hasDuals)
            return _status == SolveStatus.Optimal;

        var variables = state.Problem.Variables;
        var sign = state.Problem.Sign;
        for (var j = 0; j < _columns; j++)
            _byColumn[j] = sign * state.ReducedCosts[j] / variables[j].Scale;
        for (var i = 0; i < _rows; i++)
            _byRow[i] = -sign * state.ReducedCosts[_columns + i] / variables[_columns + i].Scale;
        return _hasDuals = true;
    }

    /// <summary>A multiplier that points at an infinite bound is rounding noise, and is left out.</summary>
    private void UnscaleFarkas()
    {
        _byRow.AsSpan().Clear();
        state.Rho.ScatterTo(_byRow);
        var logicals = state.Problem.Logicals;
        for (var i = 0; i < logicals.Length; i++)
            _byRow[i] = double.IsInfinity(_byRow[i] > 0 ? logicals[i].Upper : logicals[i].Lower) ? 0 : _byRow[i] / logicals[i].Scale;
    }

    private void UnscaleRay(int entering)
    {
        var columns = state.Problem.Columns;
        var direction = state.ReducedCosts[entering] < 0 ? 1 : -1;
        _byColumn.AsSpan().Clear();
        if (entering < _columns)
            _byColumn[entering] = direction * columns[entering].Scale;
        for (var k = 0; k < state.Column.Count; k++)
        {
            var j = state.VariableAt[state.Column.Indices[k]];
            var rate = -direction * state.Column.Values[k];
            if (j < _columns && double.IsInfinity(rate > 0 ? columns[j].Upper : columns[j].Lower))
                _byColumn[j] = rate * columns[j].Scale;
        }
    }
}
