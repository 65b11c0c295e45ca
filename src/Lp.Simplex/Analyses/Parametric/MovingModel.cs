namespace Lp.Simplex.Parametric;

/// <summary>
/// Solves the model at any point (w, t1, t2), warm from the last. Its moving data are <c>w data + t1 d1 + t2 d2</c>; with moving right-hand
/// sides w multiplies the column bounds too. At w = 0 the optimum is then the slope of the value function far out along (t1, t2).
/// </summary>
internal sealed class MovingModel : IDisposable
{
    /// <summary>An entry of a solution or proof below this share of the largest, or of 1000, is what rounding left of a zero.</summary>
    private const double Dust = 1e-12;

    private readonly Stages _stages;
    private readonly Triple[] _rates;
    private readonly int[] _columns;
    private readonly int[] _rows;
    private readonly double _sign;
    private Model _model;
    private SimplexSession _session;
    private bool _hasOptimum;

    public MovingModel(Model model, ParametricRequest request, Basis? start, Stages stages)
    {
        var (first, second) = request.RatesIn(model);
        (_model, _stages, MovesCosts) = (model, stages, request.Moves == ParametricData.Costs);
        _rates = [.. first.Zip(second, (x, y) => new Triple(0, x, y))];
        (_columns, _rows) = ([.. Enumerable.Range(0, model.ColumnCount)], [.. Enumerable.Range(0, model.RowCount)]);
        _sign = model.Sign();
        _session = new SimplexSession(model);
        if (start is not null)
            _session.RestoreBasis(start);
    }

    public bool MovesCosts { get; }

    /// <summary>The status in the domain. Moving right-hand sides leave a model unbounded wherever it is feasible, or nowhere.</summary>
    public SolveStatus Inside { get; private set; } = SolveStatus.Optimal;

    public SolveStatus Outside => MovesCosts ? SolveStatus.Unbounded : SolveStatus.Infeasible;

    /// <summary>A probe's form as the user's objective. A minimum is concave in the costs, so their forms have the other sign.</summary>
    public AffineFunction? ValueOf(Probe probe) => Inside == SolveStatus.Optimal
        ? (((MovesCosts ? -_sign : _sign) * probe.Form.Rates) + new Triple(_model.ObjectiveConstant, 0, 0)).ToFunction()
        : null;

    /// <summary>Solves at a point. Returns null if rounding kept the simplex from a verdict.</summary>
    /// <exception cref="AnalysisStoppedException">A limit was reached, or the solve was cancelled.</exception>
    public Probe? Solve(Triple point, bool isCold = false)
    {
        if (isCold)
        {
            _session.Dispose();
            _session = new SimplexSession(_model);
        }

        // A direction has no length of its own. It gets the one that suits the simplex's tolerances.
        var scale = !point.IsFinite && _rates.Max(rate => Math.Abs(At(rate, point))) is > 0 and var largest ? largest : 1;
        MoveTo(1 / scale * point);
        ThrowIfInterrupted();
        var status = _stages.Solve(_session);
        _hasOptimum |= status == SolveStatus.Optimal;
        switch (status)
        {
            case SolveStatus.Limit or SolveStatus.Cancelled:
                throw Stopped(status);
            case SolveStatus.Optimal:
                var values = Swept(_session.Values, 1);
                var form = MovesCosts ? CostOf(values, -_sign) : BoundOf(Swept(_session.Duals, _sign), Swept(_session.ReducedCosts, _sign));
                return new(true, form, [.. _columns.Where(j => values[j] != 0).Select(j => (j, (MovesCosts ? 1 : scale) * values[j]))]);
            case SolveStatus.Unbounded when MovesCosts:
                return new(false, CostOf(Swept(_session.Ray, 1), _sign), []);
            case SolveStatus.Unbounded when !_hasOptimum:
                (Inside, _model) = (SolveStatus.Unbounded, _model with { Costs = [.. new double[_columns.Length]] });
                return Solve(point, isCold: true);
            case SolveStatus.Infeasible when !MovesCosts:
                var farkas = Swept(_session.Farkas, 1);
                var combined = Swept([.. _columns.Select(j => _model.Matrix.Dot(j, farkas))], -1);
                return new(false, default(LinearForm) - BoundOf(farkas, combined), []);
            default:
                return null;
        }
    }

    /// <exception cref="AnalysisStoppedException">The time is up, or the caller has cancelled.</exception>
    public void ThrowIfInterrupted()
    {
        if (_stages.Budget() is { IsInterrupted: true } budget)
            throw Stopped(budget.StopStatus);
    }

    public void Dispose() => _session.Dispose();

    private static AnalysisStoppedException Stopped(SolveStatus status) => new(status, "The parametric analysis was stopped early.");

    private static double At(Triple datum, Triple point) =>
        double.IsInfinity(datum.W) ? datum.W : LinearForm.Clean(datum.Dot(point), datum.Abs.Dot(point.Abs));

    private static double[] Swept(ReadOnlySpan<double> vector, double factor)
    {
        var (swept, dust) = (vector.ToArray(), Dust * Math.Min(1000, DenseKernels.MaxAbs(vector)));
        foreach (ref var entry in swept.AsSpan())
            entry = Math.Abs(entry) <= dust ? 0 : factor * entry;
        return swept;
    }

    /// <summary>The bound that a multiplier's sign points at. If that is infinite the sign is rounding, and the other one serves.</summary>
    private static double BoundFor(double multiplier, double lower, double upper) =>
        double.IsFinite(lower) && (multiplier > 0 || double.IsInfinity(upper)) ? lower : double.IsFinite(upper) ? upper : 0;

    private void MoveTo(Triple point)
    {
        double[] Moved(ImmutableArray<double> data) => [.. data.Select((value, k) => At(_rates[k] with { W = value }, point))];
        double[] Scaled(ImmutableArray<double> data) => [.. data.Select(value => At(new Triple(value, 0, 0), point))];
        if (MovesCosts)
        {
            _session.SetCosts(_columns, Moved(_model.Costs));
            return;
        }

        var lower = Moved(_model.RowLower);
        _session.SetRowBounds(_rows, lower, [.. Moved(_model.RowUpper).Zip(lower, Math.Max)]);
        _session.SetColumnBounds(_columns, Scaled(_model.ColumnLower), Scaled(_model.ColumnUpper));
    }

    /// <summary>The cost of a solution or ray, at every point.</summary>
    private LinearForm CostOf(double[] values, double factor)
    {
        var form = default(LinearForm);
        for (var j = 0; j < values.Length; j++)
            form = form.Plus(factor * values[j] * (_rates[j] with { W = _model.Costs[j] }));
        return form.Cleaned;
    }

    /// <summary>The dual objective of multipliers for the rows and columns, at every point.</summary>
    private LinearForm BoundOf(double[] byRow, double[] byColumn)
    {
        var form = default(LinearForm);
        for (var i = 0; i < byRow.Length; i++)
            form = form.Plus(byRow[i] * (_rates[i] with { W = BoundFor(byRow[i], _model.RowLower[i], _model.RowUpper[i]) }));
        for (var j = 0; j < byColumn.Length; j++)
            form = form.Plus(new(byColumn[j] * BoundFor(byColumn[j], _model.ColumnLower[j], _model.ColumnUpper[j]), 0, 0));
        return form.Cleaned;
    }
}
