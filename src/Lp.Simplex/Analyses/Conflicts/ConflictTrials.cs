namespace Lp.Simplex;

/// <summary>A set of a model's bounds, kept warm in a session without costs, that says whether they can all hold.</summary>
internal sealed class ConflictTrials : IDisposable
{
    private readonly Model _whole;
    private readonly double _magnification;
    private readonly Stages _stages;
    private HashSet<ConflictBound> _bounds;
    private Subsystem _loaded;
    private SimplexSession _session;
    private List<ConflictMember> _proof = [];

    public ConflictTrials(Model whole, HashSet<ConflictBound> bounds, double magnification, Stages stages)
    {
        (_whole, _bounds, _magnification, _stages) = (whole, bounds, magnification, stages);
        (_loaded, _session) = Load();
    }

    /// <summary>Returns false if the set does not have the bound.</summary>
    public bool Drop(ConflictBound bound)
    {
        if (!_bounds.Remove(bound))
            return false;
        Update(bound);
        return true;
    }

    public void Restore(ConflictBound bound)
    {
        _bounds.Add(bound);
        Update(bound);
    }

    /// <summary>Optimal means feasible. Infeasible comes with a proof that holds, and failed means that rounding left it open.</summary>
    public SolveStatus Solve()
    {
        if (_stages.Budget() is { IsSpent: true } budget)
            return budget.StopStatus;
        var status = Judge(_stages.Solve(_session), _session);
        if (status != SolveStatus.Failed)
            return status;

        // The warm basis may be ill-conditioned, so the other method gets a fresh start.
        using var fresh = new SimplexSession(Current(_magnification), new SimplexSettings { Method = SimplexMethod.Primal });
        return Judge(_stages.Solve(fresh), fresh);
    }

    /// <summary>Keeps only the bounds that the last proof uses, and returns them.</summary>
    public List<ConflictMember> ShrinkToProof()
    {
        var before = _bounds;
        _bounds = [.. _proof.Select(member => member.Bound)];

        // Rows without bounds still cost time in every solve. Halving bounds the number of cold starts.
        if (2 * _bounds.Count(bound => bound.IsRow) < _loaded.Model.RowCount)
        {
            _session.Dispose();
            (_loaded, _session) = Load();
        }
        else
        {
            foreach (var bound in before.Except(_bounds))
                Update(bound);
        }

        return _proof;
    }

    public void Dispose() => _session.Dispose();

    private (Subsystem, SimplexSession) Load()
    {
        _loaded = new Subsystem(_whole, _bounds);
        return (_loaded, new SimplexSession(Current(_magnification)));
    }

    private SolveStatus Judge(SolveStatus status, SimplexSession session)
    {
        if (status != SolveStatus.Infeasible)
            return status;
        var model = Current(1);
        if (!ConflictProof.Holds(model, session.Farkas))
            return SolveStatus.Failed;
        _proof = ConflictProof.Support(model, session.Farkas).ConvertAll(member => member with { Bound = _loaded.InWhole(member.Bound) });
        return status;
    }

    /// <summary>The loaded rows and columns with the bounds of the set, times a factor.</summary>
    private Model Current(double factor)
    {
        ImmutableArray<double> Side(bool isRow, bool isUpper) =>
        [
            .. Enumerable.Range(0, isRow ? _loaded.Model.RowCount : _loaded.Model.ColumnCount)
                .Select(place => factor * ValueOf(_loaded.InWhole(Subsystem.BoundOf(_loaded.Model, isRow, place, isUpper)))),
        ];

        return _loaded.Model with
        {
            RowLower = Side(isRow: true, isUpper: false),
            RowUpper = Side(isRow: true, isUpper: true),
            ColumnLower = Side(isRow: false, isUpper: false),
            ColumnUpper = Side(isRow: false, isUpper: true),
        };
    }

    private double ValueOf(ConflictBound bound) =>
        _bounds.Contains(bound) ? bound.Value : bound.IsUpper ? double.PositiveInfinity : double.NegativeInfinity;

    /// <summary>Gives the session both sides of the bound's row or column, as the set has them.</summary>
    private void Update(ConflictBound bound)
    {
        var lower = _magnification * ValueOf(Subsystem.BoundOf(_whole, bound.IsRow, bound.Index, isUpper: false));
        var upper = _magnification * ValueOf(Subsystem.BoundOf(_whole, bound.IsRow, bound.Index, isUpper: true));
        if (bound.IsRow)
            _session.SetRowBounds([_loaded.PlaceOf(bound)], [lower], [upper]);
        else
            _session.SetColumnBounds([_loaded.PlaceOf(bound)], [lower], [upper]);
    }
}
