namespace Lp.Plugins.Classic;

/// <summary>
/// The primal method (Arenales VI, 3 and 4). It moves the active row whose entry of <c>c' inverse(B)</c> gains most, until that row
/// reaches its other bound or another takes its place. The costs are the signs of the violations while there are any, then those of the
/// artificials while any is positive, and then the model's.
/// </summary>
internal sealed class IntervalPrimal(RowPartition partition, Run run)
{
    private readonly SparseBasis _basis = partition.Basis;
    private readonly StandardForm _form = partition.Form;
    private readonly IntervalEdge _edge = new(partition);
    private readonly double[] _costs = new double[partition.Form.VariableCount];

    /// <summary>Rows whose gain, since the last move, has turned out to be rounding error.</summary>
    private readonly HashSet<int> _passedOver = [];
    private Goal _goal;

    private enum Goal
    {
        RemoveInfeasibility,
        RemoveArtificials,
        Optimise,
    }

    public Solution Solve()
    {
        partition.ReportPoint(_basis.Values);
        while (!partition.IsCycling)
        {
            if (Iterate() is { } answer)
                return answer;
        }

        return RowPartition.Lost;
    }

    private Solution? Iterate()
    {
        SetGoal();
        partition.Price(_costs);
        if (ChooseRow() is not var (row, way))
            return partition.Judge(_goal == Goal.Optimise ? Optimum() : _form.Infeasible(partition.Duals), _basis.Values);

        var found = _goal == Goal.RemoveInfeasibility ? _edge.ToTheLeastInfeasibility(row, way) : _edge.ToTheFirstBound(row, way);
        if (found is not { } end)
        {
            if (_goal == Goal.Optimise)
                return partition.Judge(_form.Unbounded(_basis.Values, _basis.Ray(row, way, _edge.Column)), _basis.Values);
            _passedOver.Add(row);
            return run.IsInterrupted ? _form.Stopped(run.StopStatus, _basis.Values) : null;
        }

        if (end.Row != row && Math.Abs(_edge.Column[_basis.RowOf(end.Row)]) < RowPartition.SafePivot && _basis.Refresh())
            return null;
        if (run.MustStop)
            return _form.Stopped(run.StopStatus, _basis.Values);

        _edge.Follow(end);
        _passedOver.Clear();
        partition.Report(_goal == Goal.Optimise ? 2 : 1, end.Row, row, _basis.Values);
        return null;
    }

    private void SetGoal()
    {
        var isViolated = Array.Exists(_basis.Basic, row => partition.Excess(row, -1) > 0 || partition.Excess(row, 1) > 0);
        var goal = isViolated ? Goal.RemoveInfeasibility
            : _basis.Values.Skip(_form.OwnCount).Any(artificial => artificial > partition.Tolerance) ? Goal.RemoveArtificials
            : Goal.Optimise;
        if (goal != _goal)
        {
            _edge.Settle();
            _passedOver.Clear();
            _goal = goal;
        }

        for (var j = 0; j < _costs.Length; j++)
        {
            _costs[j] = goal switch
            {
                Goal.RemoveInfeasibility => _basis.IsBasic(j) ? _edge.Violation(j) : 0,
                Goal.RemoveArtificials => j < _form.OwnCount ? 0 : 1,
                _ => _form.Costs[j],
            };
            if (goal == Goal.Optimise && j >= _form.OwnCount)
                _form.Upper[j] = 0;
        }
    }

    /// <summary>
    /// The row to move, and which way. At a feasible point that is no vertex, the rows of B that are between their bounds go first, each
    /// the way that costs nothing, so that a vertex is reached within n moves (4.1).
    /// </summary>
    private (int Row, int Way)? ChooseRow()
    {
        var (best, bestGain) = (((int, int)?)null, 0.0);
        for (var j = 0; j < _costs.Length; j++)
        {
            if (!partition.CanMove(j) || _passedOver.Contains(j))
                continue;

            var (rate, above, below) = (partition.Rate(j, _costs), -partition.Excess(j, 1), -partition.Excess(j, -1));
            if (_goal == Goal.Optimise && above > 0 && below > 0 && (rate != 0 || double.IsFinite(Math.Min(above, below))))
                return (j, rate < 0 || (rate == 0 && above < below) ? 1 : -1);
            if (Math.Abs(rate) > bestGain && (rate < 0 ? above : below) > 0)
                (best, bestGain) = ((j, -Math.Sign(rate)), Math.Abs(rate));
        }

        return best;
    }

    /// <summary>The optimum with each active row exactly at its bound, unless that small change would cost its proof.</summary>
    private Solution Optimum()
    {
        double[] found = [.. _basis.Values];
        for (var j = 0; j < found.Length; j++)
        {
            if (!_basis.IsBasic(j) && (partition.Excess(j, -1) >= 0 || partition.Excess(j, 1) >= 0))
                _basis.Values[j] = _basis.NearestBound(j);
        }

        _basis.ComputeValues();
        var tidy = _form.Optimal(_basis.Values, partition.Duals);
        found.CopyTo(_basis.Values, 0);
        return Answers.Holds(_form.Model, tidy) ? tidy : _form.Optimal(found, partition.Duals);
    }
}
