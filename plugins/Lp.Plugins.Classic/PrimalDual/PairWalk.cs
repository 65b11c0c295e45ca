namespace Lp.Plugins.Classic;

/// <summary>How a stage of a primal-dual solve ends.</summary>
internal enum PairEnding
{
    /// <summary>It has what it looked for: a feasible start, or an optimal pair.</summary>
    Reached,

    /// <summary>The last prices are Farkas multipliers.</summary>
    Infeasible,

    /// <summary>There is an improving ray, so the model is unbounded or infeasible.</summary>
    NoFeasibleDuals,

    /// <summary>A limit or a cancellation.</summary>
    Stopped,

    /// <summary>The basis became singular, or rounding kept the iterations from ending.</summary>
    Lost,
}

/// <summary>
/// The primal half of a pair: a basis and its point, with the loop and the guarded pivot that all stages share. A variable that leaves
/// a little beyond its bound stays there, so that the equations hold, until a stage is about to end.
/// </summary>
internal sealed class PairWalk
{
    /// <summary>A pivot below this share of its column's largest entry, or of 1, is taken only if there is no other.</summary>
    private const double SmallPivot = 1e-6;

    /// <summary>The steps for each variable after which an attempt counts as going in circles. A few are usual.</summary>
    private const int MostSteps = 200;

    private readonly Run _run;
    private readonly double[] _column;
    private PairEnding? _halt;
    private long _stepsLeft;
    private bool _isSettled = true;

    public PairWalk(StandardForm form, Run run)
    {
        (Form, _run, _column) = (form, run, new double[form.RowCount]);
        Basis = new SparseBasis(form);
        Prices = new PairPrices(this);
        Line = new PairLineSearch(form.OwnCount + form.RowCount);
    }

    public StandardForm Form { get; }

    public SparseBasis Basis { get; }

    public PairPrices Prices { get; }

    public PairLineSearch Line { get; }

    public PairCandidates Candidates { get; } = new();

    public PairTolerances Tolerances { get; private set; }

    public int Phase { get; set; }

    public bool IsFeasible => Array.TrueForAll(Basis.Basic, variable => Violation(variable) == 0);

    /// <summary>Starts an attempt from the basis as it stands.</summary>
    public void Begin(PairTolerances tolerances)
    {
        Settle();
        (Tolerances, Phase, _halt, _stepsLeft) = (tolerances, 1, null, MostSteps * (Form.OwnCount + 10L));
    }

    /// <summary>Repeats an iteration until it gives an ending, and gives it again with exact bounds and a fresh inverse.</summary>
    public PairEnding Repeat(Func<PairEnding?> iteration)
    {
        Line.Reset();
        Candidates.Pardon();
        while (_halt is null)
        {
            if (_stepsLeft-- == 0)
                _halt = PairEnding.Lost;
            else if (iteration() is { } ending && !Settle())
                return ending;
        }

        return _halt.Value;
    }

    /// <summary>-1 for a basic variable below its lower bound, 1 for one above its upper bound, and otherwise 0.</summary>
    public int Violation(int variable) => Form.Lower[variable] - Basis.Values[variable] > Tolerances.Primal ? -1
        : Basis.Values[variable] - Form.Upper[variable] > Tolerances.Primal ? 1
        : 0;

    /// <summary>Whether a nonbasic variable would leave its bounds at once by moving in a direction.</summary>
    public bool IsBlocked(int variable, int direction)
    {
        var (lower, upper, value) = (Form.Lower[variable], Form.Upper[variable], Basis.Values[variable]);
        return lower == upper || (direction > 0 ? upper - value < value - lower : value - lower < upper - value);
    }

    /// <summary>The variable to enter at the <see cref="Prices"/>: by the dual ratio test, or without duals by the largest rate.</summary>
    public PairCandidate? Choose(PairDuals? duals)
    {
        Candidates.Clear();
        var (rates, tolerance) = (Prices.Rates, Prices.Tolerance);
        for (var j = 0; j < rates.Length; j++)
        {
            var direction = rates[j] < 0 ? 1 : -1;
            if (Math.Abs(rates[j]) > tolerance && !IsBlocked(j, direction))
                Candidates.Add(new(j, direction, Math.Abs(rates[j]), duals is null ? 0 : direction * duals.ReducedCosts[j]));
        }

        return Candidates.Best(duals?.Tolerance ?? 0);
    }

    /// <summary>The primal step: moves a variable to the least value of the priced objective, whose penalties are given.</summary>
    public void Enter(PairCandidate entering, Func<int, PairPenalty> penalty)
    {
        var (variable, direction) = (entering.Variable, entering.Direction);
        void Add(int j, double velocity) => Line.Add(j, Basis.Values[j], velocity, Form.Lower[j], Form.Upper[j], penalty(j));

        Line.Clear(Tolerances.Primal);
        var slope = direction * Prices.Costs[variable];
        if (IsBlocked(variable, direction))
            slope += direction > 0 ? penalty(variable).Above : penalty(variable).Below;
        else
            Add(variable, direction);

        var column = ColumnOf(variable);
        for (var i = 0; i < column.Length; i++)
        {
            slope -= direction * column[i] * Prices.Costs[Basis.Basic[i]];
            if (Math.Abs(column[i]) > Tolerances.Entry)
                Add(Basis.Basic[i], -direction * column[i]);
        }

        if (!(slope < -Prices.Tolerance / 2) || Line.Minimum(slope) is not { } stop)
        {
            Reject(variable);
        }
        else if (MayPivot(variable, stop.Variable == variable ? double.PositiveInfinity : stop.Speed))
        {
            Line.Take(stop);
            Exchange(variable, direction * stop.Step, stop.Variable, stop.Step > 0 ? stop.Bound : Basis.Values[stop.Variable]);
        }
    }

    /// <summary>The tableau column of the variable that is about to enter.</summary>
    public ReadOnlySpan<double> ColumnOf(int entering)
    {
        Basis.Column(entering, _column);
        return _column;
    }

    /// <summary>Drops a candidate whose step does not bear out its rate, unless a fresh inverse may mend that.</summary>
    public void Reject(int candidate)
    {
        if (_run.IsInterrupted)
            _halt = PairEnding.Stopped;
        else if (Basis.Updates > 0)
            Reinvert();
        else
            Candidates.Bar(candidate);
    }

    /// <summary>Whether the limits allow an iteration, and the pivot in the last column is large enough or the only one.</summary>
    public bool MayPivot(int candidate, double pivot)
    {
        if (_run.MustStop)
        {
            _halt = PairEnding.Stopped;
            return false;
        }

        if (pivot >= SmallPivot * Math.Max(1, PairPrices.Largest(_column)))
            return true;
        if (Basis.Updates == 0)
            return !Candidates.Postpone(candidate);
        Reinvert();
        return false;
    }

    /// <summary>Makes an iteration with the last column. The leaving variable is the entering one if that only changes bounds.</summary>
    public void Exchange(int entering, double change, int leaving, double leavingValue)
    {
        Basis.Move(entering, change, _column);
        Basis.Values[leaving] = leavingValue;
        if (leaving != entering)
            Basis.Pivot(Basis.RowOf(leaving), entering, _column);
        _isSettled = false;
        Candidates.Pardon();

        _run.Pivoted(!_run.IsWatched ? default : new PivotEvent
        {
            Phase = Phase,
            Entering = entering,
            Leaving = leaving < Form.OwnCount ? leaving : -1,
            Step = change * Form.Scale(entering),
            Objective = Form.Objective(Basis.Values),
            Infeasibility = Form.Infeasibility(Basis.Values),
        });
        ReportPoint();
        if (Basis.IsStale)
            Reinvert();
    }

    public void ReportPoint()
    {
        if (_run.WantsPoints)
            _run.Moved(Form.Columns(Basis.Values));
    }

    public void Reinvert()
    {
        if (!Basis.Reinvert())
            _halt = PairEnding.Lost;
    }

    /// <summary>Puts the nonbasic variables exactly on their bounds, and inverts afresh. Returns false if there was no need.</summary>
    private bool Settle()
    {
        if (_isSettled)
            return false;
        for (var j = 0; j < Basis.Values.Length; j++)
        {
            if (!Basis.IsBasic(j))
                Basis.Values[j] = Basis.NearestBound(j);
        }

        Reinvert();
        return _isSettled = true;
    }
}
