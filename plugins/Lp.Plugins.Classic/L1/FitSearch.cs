namespace Lp.Plugins.Classic;

/// <summary>
/// One solve. The first steps give each coefficient a point to interpolate, and each later one exchanges a point for another. The primal
/// method releases the point with the steepest edge, and the primal-dual method the one that blocks its dual step.
/// </summary>
internal sealed class FitSearch
{
    /// <summary>Each refresh regains about fourteen digits, so this many undo any outlier that a double can hold.</summary>
    private const int MostRefreshes = 25;

    private const int MostNames = 10;

    private readonly FitForm _form;
    private readonly OrthonormalColumns _data;
    private readonly Run _run;
    private readonly FitVertex _vertex;
    private readonly FitEdge _edge;
    private readonly FitBound? _bound;

    public FitSearch(FitForm form, OrthonormalColumns data, Run run, bool isPrimalDual)
    {
        (_form, _data, _run) = (form, data, run);
        _vertex = new FitVertex(data, form.WeightedTargets(), form.Prices());
        _edge = new FitEdge(data, _vertex);
        _bound = isPrimalDual ? new FitBound(_vertex) : null;
    }

    private double[] Coefficients => _data.CoefficientsOf(_vertex.Z);

    public Solution Solve()
    {
        ShowPoint();
        var refreshes = 0;
        do
        {
            while (PlaceToRelease() is { } place)
            {
                if (_run.MustStop)
                    return Stopped();
                if (!Iterate(place))
                    return Answers.Failed("Rounding has hidden the end of an edge, so the data is too badly scaled.");
            }
        }
        while (refreshes++ < MostRefreshes && _vertex.Refresh());

        // Zero proves an exact fit without the rounding error that a sum of large targets has.
        var values = _form.ValuesAt(Coefficients, out var isExact);
        var duals = _form.DualsOf(isExact ? new double[_data.PointCount] : _vertex.Multipliers);
        return Answers.Optimal(_form.Model, values, duals) with { Message = Dependence() };
    }

    private int? PlaceToRelease() =>
        Steepest(place => _vertex.Basis.Points[place] == InterpolationBasis.Vacant)
        ?? (_bound is null ? Steepest(_vertex.Descends) : _bound.Advance());

    /// <summary>Q is orthonormal, so an edge's length is also that of the change in the residuals.</summary>
    private int? Steepest(Func<int, bool> isEligible) => Enumerable.Range(0, _data.Rank).Where(isEligible).Select(place => (int?)place)
        .MinBy(place => _vertex.SlopeOf(place!.Value) / _vertex.Basis.EdgeLength(place.Value));

    private bool Iterate(int place)
    {
        var released = _vertex.Basis.Points[place];
        var before = released == InterpolationBasis.Vacant ? Coefficients : null;
        if (_edge.Follow(place) is not var (met, wasAbove))
            return false;

        var (entering, step) = before is null ? Deviation(released) : Coefficient(_data.SourceOf(place), before);
        _run.Pivoted(new PivotEvent
        {
            Phase = 2,
            Entering = entering,
            Leaving = (wasAbove ? _form.Points[met].Above : _form.Points[met].Below).Column,
            Step = step,
            Objective = _run.IsWatched ? (_form.Model.Sign() * _vertex.Objective) + _form.Model.ObjectiveConstant : 0,
        });
        ShowPoint();
        return true;
    }

    private (int Column, double Step) Deviation(int released)
    {
        var (point, residual) = (_form.Points[released], _vertex.Residuals[released]);
        var deviation = _vertex.IsAbove(released) ? point.Above : point.Below;
        return (deviation.Column, residual / point.Weight / deviation.Entry);
    }

    private (int Column, double Step) Coefficient(int index, double[] before) =>
        (_form.Coefficients[index].Column, Coefficients[index] - before[index]);

    private void ShowPoint()
    {
        if (_run.WantsPoints)
            _run.Moved(_form.ValuesAt(Coefficients));
    }

    private Solution Stopped() => Answers.Stopped(_form.Model, _run.StopStatus, _form.ValuesAt(Coefficients)) with
    {
        Duals = _bound is null ? [] : [.. _form.DualsOf(_bound.Multipliers).Select(dual => _form.Model.Sign() * dual)],
    };

    private string? Dependence()
    {
        var names = _data.Dependent.Take(MostNames).Select(index => $"'{_form.Model.ColumnName(_form.Coefficients[index].Column)}'");
        var more = _data.Dependent.Count > MostNames ? $" and {_data.Dependent.Count - MostNames} more" : "";
        return _data.Dependent.Count == 0
            ? null
            : $"On these points, earlier columns already give {string.Join(", ", names)}{more}. The coefficient of each is left at 0.";
    }
}
