using Lp.Plugins;

namespace Lp.Simplex;

/// <summary>
/// A linear program kept warm for the sparse revised simplex. A change of costs or bounds keeps the factors, so the re-solve costs
/// little more than its pivots and allocates nothing. A change of the matrix keeps the basis and its pricing weights.
/// </summary>
public sealed class SimplexSession : ISession
{
    private readonly ScaledProblem _problem;
    private readonly SimplexState _state;
    private readonly SimplexDriver _driver;
    private readonly SessionResults _results;
    private SolveStatus _status = SolveStatus.Failed;

    /// <summary>Loads a model, whose columns must be continuous.</summary>
    /// <exception cref="InputException">The model has integer columns or nonlinear parts.</exception>
    public SimplexSession(Model model, SimplexSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        RefuseIntegers(model);
        settings ??= new SimplexSettings();
        _problem = new ScaledProblem(model, settings.Scaling);
        _state = new SimplexState(_problem);
        _driver = new SimplexDriver(_state, settings);
        _results = new SessionResults(_state);
    }

    /// <inheritdoc/>
    public int RowCount => _problem.RowCount;

    /// <inheritdoc/>
    public int ColumnCount => _problem.ColumnCount;

    /// <inheritdoc/>
    public long Iterations => _state.Budget.Iterations;

    /// <inheritdoc/>
    public double Objective => _results.Objective;

    /// <summary>
    /// A proven bound on the optimum: the objective when optimal, and after a limit what the last basis proves, which may be infinite.
    /// Read it before the next change.
    /// </summary>
    public double Bound => _status == SolveStatus.Optimal ? Objective
        : (_problem.Sign * (_status == SolveStatus.Limit ? _driver.StoppedBound : double.NegativeInfinity)) + _problem.Constant;

    /// <summary>
    /// If set, the dual simplex stops with <see cref="SolveStatus.Limit"/> as soon as <see cref="Bound"/> is worse than this.
    /// </summary>
    public double? Cutoff { get; set; }

    /// <inheritdoc/>
    public ReadOnlySpan<double> Values => _results.Values;

    /// <inheritdoc/>
    public ReadOnlySpan<double> Duals => _results.Duals;

    /// <inheritdoc/>
    public ReadOnlySpan<double> ReducedCosts => _results.ReducedCosts;

    /// <inheritdoc/>
    public ReadOnlySpan<double> Farkas => _results.Farkas;

    /// <inheritdoc/>
    public ReadOnlySpan<double> Ray => _results.Ray;

    /// <summary>The scaled problem at the last solve's basis, for the analyses.</summary>
    internal SimplexState State => _state;

    /// <inheritdoc/>
    public void SetCosts(ReadOnlySpan<int> columns, ReadOnlySpan<double> costs)
    {
        ChangeChecks.Indices(columns, ColumnCount);
        ChangeChecks.Finite(costs, columns.Length);
        var variables = _problem.Columns;
        for (var k = 0; k < columns.Length; k++)
            variables[columns[k]].Cost = _problem.Sign * costs[k];
        _driver.Pending |= Changes.Costs;
    }

    /// <inheritdoc/>
    public void SetColumnBounds(ReadOnlySpan<int> columns, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        ChangeChecks.Indices(columns, ColumnCount);
        ChangeChecks.Bounds(lower, upper, columns.Length);
        var variables = _problem.Columns;
        for (var k = 0; k < columns.Length; k++)
            (variables[columns[k]].Lower, variables[columns[k]].Upper) = (lower[k], upper[k]);
        _driver.Pending |= Changes.Bounds;
    }

    /// <inheritdoc/>
    public void SetRowBounds(ReadOnlySpan<int> rows, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        ChangeChecks.Indices(rows, RowCount);
        ChangeChecks.Bounds(lower, upper, rows.Length);
        var logicals = _problem.Logicals;
        for (var k = 0; k < rows.Length; k++)
            (logicals[rows[k]].Lower, logicals[rows[k]].Upper) = (-upper[k], -lower[k]);
        _driver.Pending |= Changes.Bounds;
    }

    /// <inheritdoc/>
    public void SetEntries(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        ChangeChecks.Indices(rows, RowCount);
        ChangeChecks.Indices(columns, ColumnCount);
        ChangeChecks.Finite(values, rows.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(columns.Length, rows.Length);
        if (Reshape(rows.Length))
            _problem.SetEntries(rows, columns, values);
    }

    /// <inheritdoc/>
    public void AddColumns(SparseMatrix entries, ReadOnlySpan<double> costs, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        ArgumentNullException.ThrowIfNull(entries);
        ArgumentOutOfRangeException.ThrowIfNotEqual(entries.RowCount, RowCount);
        ChangeChecks.Finite(costs, entries.ColumnCount);
        ChangeChecks.Bounds(lower, upper, entries.ColumnCount);
        if (Reshape(entries.ColumnCount))
            _problem.AddColumns(entries, costs, lower, upper);
    }

    /// <inheritdoc/>
    public void AddRows(SparseMatrix entries, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        ArgumentNullException.ThrowIfNull(entries);
        ArgumentOutOfRangeException.ThrowIfNotEqual(entries.RowCount, ColumnCount);
        ChangeChecks.Bounds(lower, upper, entries.ColumnCount);
        if (Reshape(entries.ColumnCount))
            _problem.AddRows(entries, lower, upper);
    }

    /// <inheritdoc/>
    public void RemoveColumns(ReadOnlySpan<int> columns)
    {
        ChangeChecks.Indices(columns, ColumnCount);
        if (Reshape(columns.Length))
            _problem.Remove(0, columns);
    }

    /// <inheritdoc/>
    public void RemoveRows(ReadOnlySpan<int> rows)
    {
        ChangeChecks.Indices(rows, RowCount);
        if (Reshape(rows.Length))
            _problem.Remove(ColumnCount, rows);
    }

    /// <inheritdoc/>
    public Basis SaveBasis()
    {
        StoreBasis();
        return StoredBasis.Export(_problem);
    }

    /// <inheritdoc/>
    public void RestoreBasis(Basis basis)
    {
        ArgumentNullException.ThrowIfNull(basis);
        if (basis.Columns.Length != ColumnCount || basis.Rows.Length != RowCount)
            throw new ArgumentException($"The basis does not have the model's {RowCount} rows and {ColumnCount} columns.", nameof(basis));
        StoredBasis.Import(_problem, basis);
        _driver.Pending |= Changes.Basis;
        _driver.IsCold = false;
    }

    /// <inheritdoc/>
    public SolveStatus Solve(SolveContext context)
    {
        _state.Start(context);
        if ((_driver.Pending & (Changes.Bounds | Changes.Shape)) != 0 && HasCrossedBounds())
        {
            _results.SetCrossedBounds();
            return _status = SolveStatus.Infeasible;
        }

        // One step past the cutoff, so that the bound is still worse once a large constant has been added back and rounded.
        var cutoff = Cutoff is { } given ? Math.BitIncrement(_problem.Sign * given) : double.PositiveInfinity;
        _status = _driver.Solve(cutoff - (_problem.Sign * _problem.Constant));
        _results.Set(_status, _driver);
        return _status;
    }

    /// <summary>
    /// Gives a basic variable's row of the inverse of the last solve's basis: weights for the model's rows, whose weighted sum has the
    /// entry 1 for that variable and 0 for every other basic one. A row's variable has the entry 1 in that row alone.
    /// </summary>
    /// <param name="variable">A column, or <see cref="ColumnCount"/> plus a row.</param>
    /// <param name="weights">Gets a weight for each row.</param>
    /// <returns>False if the variable is not basic, or if the matrix or the basis has changed since the solve.</returns>
    public bool TryGetInverseRow(int variable, Span<double> weights)
    {
        ChangeChecks.Indices([variable], ColumnCount + RowCount);
        ArgumentOutOfRangeException.ThrowIfNotEqual(weights.Length, RowCount);
        if (!_driver.IsFactored || _state.PositionOf[variable] < 0)
            return false;
        _state.ComputeRho(_state.PositionOf[variable]);
        weights.Clear();
        for (var k = 0; k < _state.Rho.Count; k++)
        {
            var row = _state.Rho.Indices[k];
            weights[row] = _state.Rho.Values[k] * _problem.Variables[variable].Scale / _problem.Logicals[row].Scale;
        }

        return true;
    }

    /// <summary>Does nothing: a session holds only memory.</summary>
    public void Dispose()
    {
    }

    internal static void RefuseIntegers(Model model)
    {
        model.CheckLinear("The simplex method");
        if (model.HasIntegers)
            throw new InputException("The simplex method solves continuous models, and this one has integer columns. Relax them first.");
    }

    private bool HasCrossedBounds()
    {
        foreach (ref var variable in _problem.Variables)
        {
            if (variable.Lower > variable.Upper)
                return true;
        }

        return false;
    }

    /// <summary>Gets ready for a change of the matrix, unless the change is empty.</summary>
    private bool Reshape(int size)
    {
        if (size == 0)
            return false;
        StoreBasis();
        _results.Clear();
        _driver.Pending |= Changes.Shape;
        return true;
    }

    private void StoreBasis()
    {
        if ((_driver.Pending & (Changes.Shape | Changes.Basis)) == 0)
            StoredBasis.Store(_state);
    }
}
