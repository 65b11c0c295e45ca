namespace Lp.Plugins.Classic;

/// <summary>
/// A model's interval rows, split into n independent active ones, B, and the rest, N. A column's bounds are a row of the identity, so the
/// rank is always n, and rows are numbered as the standard form's variables. The active rows are that form's nonbasic variables
/// (Arenales VI, 12), so its sparse basis gives the entries of <c>N inverse(B)</c>, and no dense inverse is kept.
/// </summary>
internal sealed class RowPartition
{
    /// <summary>A smaller entry of <c>N inverse(B)</c> is taken for zero.</summary>
    public const double LeastEntry = 1e-9;

    /// <summary>A smaller pivot may be the error of an old inverse, and is computed again from a fresh one.</summary>
    public const double SafePivot = 1e-6;

    /// <summary>What counts as zero at first, for a scaled violation or rate: far below what the answer's check allows.</summary>
    private const double FirstTolerance = 1e-9;

    /// <summary>Multipliers above this carry more rounding error than the tolerance, which therefore grows with them.</summary>
    private const double LargeDual = 1e3;

    private const int MostAttempts = 5;

    /// <summary>Exact arithmetic comes back to no vertex. So many returns to one mean that rounding has made a cycle.</summary>
    private const int MostReturns = 20;

    private readonly Run _run;
    private double _rateTolerance = FirstTolerance, _leastRate;
    private double[] _lastPoint = [];
    private int _attempts, _returns;
    private long _landmark;

    public RowPartition(Model model, Run run, Basis? start = null) =>
        (_run, Basis, Duals) = (run, new SparseBasis(new StandardForm(model), start), new double[model.RowCount]);

    public SparseBasis Basis { get; }

    public StandardForm Form => Basis.Form;

    /// <summary>The multipliers of the model's own rows, from the last <see cref="Price"/>.</summary>
    public double[] Duals { get; }

    public double Tolerance { get; private set; } = FirstTolerance;

    public bool IsCycling => _returns > MostReturns;

    public static Solution Lost => Answers.Failed("Rounding errors kept the interval method from proving an answer.");

    /// <summary>Whether a row is active and is no equation.</summary>
    public bool CanMove(int row) => !Basis.IsBasic(row) && Form.Lower[row] < Form.Upper[row];

    /// <summary>A row's upper bound for a positive side, and otherwise its lower.</summary>
    public double Bound(int row, int side) => side > 0 ? Form.Upper[row] : Form.Lower[row];

    /// <summary>How far a row is beyond one of its bounds. It is negative within the bound, and exactly zero near it.</summary>
    public double Excess(int row, int side)
    {
        var value = Basis.Values[row];
        var excess = side * (value - Bound(row, side));
        return Math.Abs(excess) <= Tolerance * Math.Max(1, Math.Abs(value)) ? 0 : excess;
    }

    /// <summary>Sets the columns, while their own rows are the active ones.</summary>
    public void MoveTo(double[] columns)
    {
        for (var j = 0; j < columns.Length; j++)
            Basis.Values[j] = columns[j] / Form.Scale(j);
        Basis.ComputeValues();
    }

    public void Price(double[] costs)
    {
        Basis.Duals(costs, Duals);
        if (Basis.Updates == 0)
            RefineDuals(costs);

        var largest = LargeDual;
        for (var i = 0; i < Duals.Length; i++)
        {
            if (Basis.IsBasic(Form.ColumnCount + i))
                Duals[i] = 0 - costs[Form.ColumnCount + i];
            largest = Math.Max(largest, Math.Abs(Duals[i]));
        }

        _leastRate = _rateTolerance * largest / LargeDual;
    }

    /// <summary>An active row's entry of <c>c' inverse(B)</c> for the costs last priced, exactly zero if it is negligible.</summary>
    public double Rate(int row, double[] costs) => costs[row] - Form.Dot(row, Duals) is var rate && Math.Abs(rate) > _leastRate ? rate : 0;

    /// <summary>Makes one row active in place of another, given the latter's column.</summary>
    public void Exchange(int added, int dropped, double[] column)
    {
        Basis.Pivot(Basis.RowOf(added), dropped, column);
        if (Basis.IsStale)
            Basis.Reinvert();

        var vertex = 0L;
        for (var j = 0; j < Basis.Values.Length; j++)
            vertex = unchecked((31 * vertex) + (Basis.IsBasic(j) ? 0 : Excess(j, 1) >= 0 ? 1 : 2));
        if (vertex == _landmark)
            _returns++;
        else if (long.IsPow2(_run.Iterations) || _run.Iterations % 1024 == 0)
            (_landmark, _returns) = (vertex, 0);
    }

    /// <summary>The answer to return; or null if the method must look again, with a fresh inverse or other tolerances.</summary>
    public Solution? Judge(Solution answer, double[] point)
    {
        if (Basis.Refresh())
            return null;

        var isInfeasible = answer.Status == SolveStatus.Infeasible;
        var violation = Residuals.OfPoint(Form.Model, Form.Columns(point));
        var isOnlyRounding = isInfeasible && violation <= Answers.Accuracy / 10 && _attempts < MostAttempts;
        if (Answers.Holds(Form.Model, answer) && !isOnlyRounding)
            return answer;

        Tolerance *= isInfeasible ? 10 : violation > Answers.Accuracy ? 0.1 : 1;
        _rateTolerance /= 10;
        return _attempts++ < MostAttempts ? null : Lost;
    }

    public void ReportPoint(double[] point)
    {
        if (_run.IsWatched)
            _lastPoint = [.. point];
        if (_run.WantsPoints)
            _run.Moved(Form.Columns(point));
    }

    /// <summary>Counts an iteration. In a simplex method's words, the dropped row enters the basis and the added one leaves it.</summary>
    public void Report(int phase, int added, int dropped, double[] point)
    {
        _run.Pivoted(!_run.IsWatched ? default : new PivotEvent
        {
            Phase = phase,
            Entering = dropped < Form.OwnCount ? dropped : -1,
            Leaving = added < Form.OwnCount ? added : -1,
            Step = (point[dropped] - _lastPoint[dropped]) * Form.Scale(dropped),
            Objective = Form.Objective(point),
            Infeasibility = Form.Infeasibility(point),
        });
        ReportPoint(point);
    }

    /// <summary>Solves for the multipliers' own error, since a verdict may rest on them.</summary>
    private void RefineDuals(double[] costs)
    {
        var errors = Array.ConvertAll(Basis.Basic, row => costs[row] - Form.Dot(row, Duals));
        Basis.Backward(errors);
        for (var i = 0; i < errors.Length; i++)
            Duals[i] += errors[i];
    }
}
